package quickstart;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Runs each scenario to its failure, and prints the rows that were promised beside those that remain. */
@EnableCaching
@SpringBootApplication(proxyBeanMethods = false)
public class Quickstart {
    private static final String LINE = "  %-36s %-10s %-19s %s%n";

    @Bean
    static CacheManager caches() {
        return new ConcurrentMapCacheManager();
    }

    public static void main(String[] arguments) {
        try (ConfigurableApplicationContext context = SpringApplication.run(Quickstart.class, arguments)) {
            System.out.printf(LINE, "Scenario", "Promised", "Remaining", "Result");
            for (Outcome outcome : run(context)) {
                System.out.printf(
                        LINE,
                        outcome.scenario(),
                        outcome.promised(),
                        outcome.remaining(),
                        outcome.kept() ? "ok" : "WRONG");
            }
        }
    }

    static List<Outcome> run(ApplicationContext context) {
        Shop shop = context.getBean(Shop.class);
        Journal journal = context.getBean(Journal.class);
        return List.of(
                attempt("Public method, called from outside", shop::pay, journal),
                attempt("Private method", shop::refund, journal),
                attempt("Self-called REQUIRES_NEW", shop::placeOrder, journal, "audit"),
                attempt("Self-call for each item of a loop", shop::importProducts, journal, "good"),
                attempt("Static method", shop::purge, journal),
                attempt("Self-called @Cacheable, twice", shop::quote, journal, "look-up"));
    }

    private static Outcome attempt(String scenario, Runnable call, Journal journal, String... promised) {
        try {
            call.run();
        } catch (Refused expected) {
            return new Outcome(scenario, List.of(promised), journal.drain());
        }
        throw new IllegalStateException(scenario + " was meant to fail");
    }

    record Outcome(String scenario, List<String> promised, List<String> remaining) {
        boolean kept() {
            return remaining.equals(promised);
        }
    }
}
