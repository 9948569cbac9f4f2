package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.github.txweave.EnableTxWeave;
import io.github.txweave.InterceptSelfCalls;
import java.util.concurrent.CompletableFuture;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.transaction.annotation.Transactional;
import scenarios.selected.below.Invoices;
import scenarios.support.Database;
import scenarios.support.Failure;
import scenarios.support.NeedsProxy;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** Rule 10: under {@code @InterceptSelfCalls} a call that misses the proxy gets all of the bean's advice. */
class SelectedCallTest extends Scenario {
    @EnableCaching
    @EnableTxWeave
    static class Caches {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }
    }

    private MethodInterceptor writes(String text) {
        return call -> {
            db.write(text);
            return call.proceed();
        };
    }

    @InterceptSelfCalls
    static class Prices extends Writes {
        public void twice() {
            price(1);
            price(1);
        }

        @Cacheable("prices")
        public int price(int id) {
            db.write("price " + id);
            return id == 0 ? 0 : price(id - 1) + price(id - 1);
        }
    }

    @Test
    void a_cache_is_hit_on_self_calls_and_in_a_recursion() {
        bean(Prices.class, Caches.class).twice();

        db.shows(0, "price 1", "price 0");
    }

    @Test
    void also_in_a_context_without_transactions() {
        startBare(it -> {
                    it.registerBean(Database.class, () -> db);
                    it.register(Caches.class, Prices.class);
                })
                .getBean(Prices.class)
                .twice();

        db.shows(0, "price 1", "price 0");
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void an_annotation_that_nothing_applies_is_reported() {
        bean(Prices.class).price(0);

        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("Prices#price(int)", "@Cacheable", "not enabled");
    }

    @InterceptSelfCalls
    static class Hidden extends Writes {
        public void twice() {
            load();
            load();
        }

        @Cacheable("hidden")
        private String load() {
            db.write("load");
            return "a";
        }
    }

    @Test
    void a_private_method_is_cached_or_else_the_log_says_why_not() {
        bean(Hidden.class, Caches.class).twice();

        if (springMajorVersion() >= 6) {
            db.shows(0, "load");
        } else {
            assertThat(warnings.messages()).singleElement().asString().contains("Hidden#load()", "public methods only");
        }
    }

    @EnableAsync
    static class Threads {}

    @InterceptSelfCalls
    static final class Mailer extends Writes {
        @Transactional
        public void order() {
            assertThat(send().join()).isNotSameAs(Thread.currentThread());
            db.writeAndFail("order");
        }

        @Async
        @Transactional
        public CompletableFuture<Thread> send() {
            db.write("mail");
            return CompletableFuture.completedFuture(Thread.currentThread());
        }
    }

    @Test
    void a_final_class_has_its_advice_without_a_proxy() {
        Mailer mailer = bean(Mailer.class, Threads.class);

        fails(mailer::order);
        assertThat(mailer.send().join()).isNotSameAs(Thread.currentThread());

        db.shows(3, "mail", "mail");
    }

    static final class HalfSelected {
        @InterceptSelfCalls
        public void selected() {}

        public void other() {}
    }

    @Test
    @NeedsProxy
    void but_not_if_some_other_method_would_lose_its_advice() {
        assertThatThrownBy(
                        () -> start(advice("other", 1, writes("lost")).andThen(it -> it.register(HalfSelected.class))))
                .isInstanceOf(BeanCreationException.class);
    }

    static class Steps extends Writes {
        public void run() {
            step();
        }

        @InterceptSelfCalls
        @Transactional
        public void step() {
            db.writeAndFail("step");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @NeedsProxy
    void advice_keeps_its_side_of_the_transaction_and_runs_once(boolean fromInside) {
        Steps steps = start(advice("step", 1, writes("outside"))
                        .andThen(advice("step", 200, writes("inside")))
                        .andThen(it -> it.register(Steps.class)))
                .getBean(Steps.class);

        fails(fromInside ? steps::run : steps::step);

        db.shows(1, "outside");
    }

    @Transactional(propagation = REQUIRES_NEW)
    static class Blanket extends Writes {
        public void run() {
            step();
        }

        @InterceptSelfCalls
        public void step() {}
    }

    @Test
    void a_class_annotation_still_is_not_applied_twice() {
        start(advice("step", 1, writes("advice")).andThen(it -> it.register(Blanket.class)))
                .getBean(Blanket.class)
                .run();

        db.shows(1, "advice");
    }

    @Test
    void a_package_selects_the_listed_annotations_in_those_below_it() {
        start(advice("send", 1, writes("send"))
                        .andThen(advice("plain", 2, writes("plain")))
                        .andThen(it -> it.register(Invoices.class)))
                .getBean(Invoices.class)
                .run();

        db.shows(0, "send");
    }

    static class Early extends Writes implements InitializingBean, SmartInitializingSingleton {
        @Override
        public void afterPropertiesSet() {
            guarded();
        }

        @Override
        public void afterSingletonsInstantiated() {
            fails(this::guarded);
        }

        @InterceptSelfCalls
        void guarded() {
            db.write("ran");
        }
    }

    @Test
    void an_init_callback_has_no_advice_and_says_so_but_a_later_refusal_stands() {
        start(advice("guarded", 1, call -> {
                    throw new Failure();
                })
                .andThen(it -> it.register(Early.class)));

        db.shows(0, "ran");
        assertThat(warnings.messages()).singleElement().asString().contains("Early#guarded()", "being initialised");
    }

    static class Shared {
        @InterceptSelfCalls
        static void work() {}
    }

    @Test
    void nor_has_a_static_method() {
        Shared.work();

        assertThat(warnings.messages()).singleElement().asString().contains("Shared#work()", "static");
    }

    @Test
    void an_unwoven_class_that_asks_for_it_does_not_start() {
        assertThatThrownBy(() -> start(Caches.class, Library.AsksForAdvice.class))
                .hasStackTraceContaining("AsksForAdvice#load() is selected by @InterceptSelfCalls");
    }
}
