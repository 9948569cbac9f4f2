package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.*;

import org.junit.jupiter.api.Test;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.Database;
import scenarios.support.Failure;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** {@code txweave.observe}: nothing changes, and the log says what would. */
class ObserveTest extends Scenario {
    private AnnotationConfigApplicationContext observe(String patterns, Class<?>... beans) {
        return start(it -> {
            set(it, "txweave.observe", patterns);
            it.register(beans);
        });
    }

    static class Shop extends Writes {
        public void importAll() {
            fails(() -> importOne("secret"));
        }

        @Transactional
        public void place() {
            audit();
            part();
            report();
            outside();
            fails(this::debit);
        }

        @Transactional
        private void importOne(String row) {
            audit();
            db.write(row);
            debit();
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void audit() {}

        @Transactional(propagation = NESTED)
        private void part() {}

        @Transactional(propagation = NOT_SUPPORTED)
        private void report() {}

        @Transactional(propagation = NEVER)
        private void outside() {}

        @Transactional
        private void debit() {
            throw new Failure();
        }
    }

    @Test
    void each_effect_is_logged_once_and_counted_in_the_summary() {
        AnnotationConfigApplicationContext context = observe("**", Shop.class);
        Shop shop = context.getBean(Shop.class);

        shop.place();
        shop.place();

        assertThat(AopUtils.isAopProxy(shop)).isTrue();
        db.shows(2);
        assertThat(warnings.messages())
                .map(line -> line.replaceAll(":\\d+|\\. .*", ""))
                .containsExactly(
                        "Observed: Shop.audit, called from Shop.place, would need a second connection",
                        "Observed: Shop.part, called from Shop.place, would take a savepoint",
                        "Observed: Shop.report, called from Shop.place, would leave its caller's transaction",
                        "Observed: Shop.outside, called from Shop.place, would throw, as its propagation asks",
                        "Observed: Shop.debit, called from ThrowableAssert.catchThrowable, failed, and would have marked its caller's transaction for rollback");
        context.close();
        assertThat(warnings.messages())
                .last()
                .asString()
                .containsPattern("Shop.audit +2  would need")
                .containsPattern("Shop.debit +2  would only join");
    }

    @Test
    void a_failure_that_left_half_written_data_is_named_and_inner_calls_are_judged_as_if_it_were_active() {
        observe("scenarios.*", Shop.class).getBean(Shop.class).importAll();

        db.shows(0, "secret");
        assertThat(warnings.messages())
                .anyMatch(line -> line.matches(".*Shop.importOne.*would open a transaction.*"))
                .anyMatch(line -> line.matches(".*Shop.audit.*second connection.*"))
                .anyMatch(line -> line.matches(".*Shop.importOne.*would have been rolled back.*"))
                .noneMatch(line -> line.contains("secret") || line.matches(".*Shop.debit,.*would open.*"));
    }

    @Test
    void other_beans_are_active_and_a_pattern_that_matches_none_is_named() {
        fails(observe("**.ObserveTest, com.acme.**", Shop.class, Orders.class).getBean(Orders.class)::place);

        db.shows(2, "audit");
        assertThat(warnings.messages()).singleElement().asString().contains("com.acme.**", "matches no bean");
    }

    @Test
    void no_manager_is_created_for_it() {
        startBare(it -> {
                    set(it, "txweave.observe[0]", "**");
                    it.registerBean(Database.class, () -> db);
                    it.register(Transactions.class, Shop.class);
                    it.registerBean(
                            PlatformTransactionManager.class,
                            () -> {
                                throw new Failure();
                            },
                            definition -> definition.setLazyInit(true));
                })
                .getBean(Shop.class)
                .importAll();

        assertThat(warnings.messages()).anyMatch(line -> line.contains("would open"));
    }

    @Test
    void advice_that_a_call_would_gain_is_named_and_not_run() {
        start(advice("audit", 1, call -> {
                            throw new Failure();
                        })
                        .andThen(it -> {
                            set(it, "txweave.observe", "**");
                            it.register(Shop.class);
                        }))
                .getBean(Shop.class)
                .place();

        assertThat(warnings.messages()).anyMatch(line -> line.matches(".*Shop.audit.*would gain other advice.*"));
    }

    @Test
    void an_unwoven_class_cannot_be_observed() {
        assertThatThrownBy(() -> observe("**", Library.AsksForAdvice.class)).hasStackTraceContaining("not woven");
    }
}
