package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.NESTED;
import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;
import static org.springframework.transaction.annotation.Propagation.SUPPORTS;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.aopalliance.intercept.MethodInterceptor;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.annotation.Order;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import scenarios.support.Database;
import scenarios.support.NeedsProxy;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** Rule 8: a call that opens or leaves a transaction gets the application's aspects, and one that joins gets none. */
class AspectTest extends Scenario {
    private static final String STEPS = "execution(* scenarios.AspectTest.*.step*(..))";

    /** What the aspects saw. */
    private final List<String> seen = new CopyOnWriteArrayList<>();

    record Log(List<String> lines) {
        Object around(String side, ProceedingJoinPoint call) throws Throwable {
            lines.add(side + " " + call.getSignature().getName() + " " + isActualTransactionActive());
            return call.proceed();
        }
    }

    @Aspect
    @Order(0)
    record Outer(Log log) {
        @Around(STEPS)
        public Object around(ProceedingJoinPoint call) throws Throwable {
            return log.around("outer", call);
        }
    }

    @Aspect
    record Inner(Log log) {
        @Around(STEPS)
        public Object around(ProceedingJoinPoint call) throws Throwable {
            return log.around("inner", call);
        }
    }

    static class Steps extends Writes {
        public void without(Consumer<Steps> call) {
            call.accept(this);
        }

        @Transactional
        public void within(Consumer<Steps> call) {
            call.accept(this);
        }

        @Transactional
        private void stepRequired() {
            db.write("a");
        }

        @Transactional(propagation = REQUIRES_NEW)
        void stepNew() {}

        @Transactional(propagation = NOT_SUPPORTED)
        private void stepOutside() {}

        @Transactional(propagation = NESTED)
        private void stepNested() {}

        @Transactional(propagation = SUPPORTS)
        private void stepSupports() {}

        @Transactional("other")
        private void stepOnOther() {}

        @Transactional
        static void stepStatic() {}
    }

    private <T> T advised(Class<T> type, Class<?> configuration, Consumer<AnnotationConfigApplicationContext> more) {
        return start(db, configuration, more.andThen(it -> {
                    it.registerBean(Log.class, () -> new Log(seen));
                    it.register(ClassProxies.class, Inner.class, Outer.class, type);
                }))
                .getBean(type);
    }

    private Steps steps() {
        return advised(Steps.class, Transactions.class, it -> {});
    }

    @ParameterizedTest
    @ValueSource(classes = {Transactions.class, Xml.class})
    @NeedsProxy
    void a_new_transaction_gets_the_aspects_in_the_proxys_order(Class<?> configuration) {
        advised(Steps.class, configuration, it -> {}).without(Steps::stepRequired);
        assertThat(seen).containsExactly("outer stepRequired false", "inner stepRequired true");
        db.shows(1, "a");
    }

    @ParameterizedTest
    @ValueSource(classes = {Transactions.class, Xml.class})
    @NeedsProxy
    void so_does_a_package_private_method_that_is_called_through_the_proxy(Class<?> configuration) {
        advised(Steps.class, configuration, it -> {}).stepNew();
        assertThat(seen).containsExactly("outer stepNew false", "inner stepNew true");
        db.shows(1);
    }

    @Test
    void without_proxies_the_transaction_is_innermost_and_no_aspect_runs_twice() {
        Steps steps = advised(Steps.class, Transactions.class, it -> set(it, "txweave.proxies", "false"));
        steps.stepNew();
        steps.without(Steps::stepNew);
        assertThat(seen)
                .containsExactly(
                        "outer stepNew false", "inner stepNew false", "outer stepNew false", "inner stepNew false");
        db.shows(2);
    }

    @Test
    void a_call_that_only_joins_gets_none() {
        Steps steps = steps();
        steps.within(self -> {
            self.stepRequired();
            self.stepNested();
            self.stepSupports();
        });
        steps.without(self -> {
            self.stepSupports();
            self.stepOutside();
        });
        assertThat(seen).isEmpty();
        db.shows(1, "a");
    }

    @Test
    @NeedsProxy
    void a_call_that_leaves_a_transaction_gets_them() {
        steps().within(Steps::stepOutside);
        assertThat(seen).containsExactly("outer stepOutside true", "inner stepOutside false");
    }

    @Test
    void a_transaction_of_another_manager_is_not_joined() {
        Database other = new Database();
        advised(
                        Steps.class,
                        Transactions.class,
                        it -> it.registerBean("other", PlatformTransactionManager.class, other::manager))
                .within(Steps::stepOnOther);
        assertThat(seen).containsExactly("outer stepOnOther true", "inner stepOnOther true");
        other.shows(1);
    }

    @Test
    void a_call_from_a_commit_callback_gets_them() {
        steps().within(self ->
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCommit() {
                        self.stepNew();
                    }
                }));
        assertThat(seen).hasSize(2);
        db.shows(2);
    }

    @Test
    void turned_off_the_transaction_comes_alone() {
        advised(Steps.class, Transactions.class, it -> set(it, "txweave.aspects", "false"))
                .within(Steps::stepNew);
        assertThat(seen).isEmpty();
        db.shows(2);
    }

    @Test
    void an_advisor_that_is_added_to_the_proxy_later_counts() {
        Steps steps = steps();
        steps.without(Steps::stepNew);
        ((Advised) steps).addAdvice(0, (MethodInterceptor) call -> {
            seen.add("late " + call.getMethod().getName());
            return call.proceed();
        });
        steps.without(Steps::stepNew);
        assertThat(seen).containsSubsequence("late without", "late stepNew").hasSize(6);
        db.shows(2);
    }

    @EnableCaching
    @EnableAsync
    static class Families extends Writes {
        public void run() {
            stepCached();
            stepCached();
        }

        @Async
        @Cacheable("texts")
        @Transactional(propagation = REQUIRES_NEW)
        public void stepCached() {
            db.write("on " + Thread.currentThread().getName());
        }
    }

    @Test
    void the_known_families_of_advice_are_left_out() {
        advised(Families.class, Transactions.class, it -> it.registerBean(ConcurrentMapCacheManager.class))
                .run();
        String here = "on " + Thread.currentThread().getName();
        db.shows(2, here, here);
        assertThat(seen).hasSize(4);
    }

    static class Audit extends Writes {
        public void record(String text) {
            stepSave(text);
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void stepSave(String text) {
            db.write(text);
        }
    }

    @Aspect
    @Order(0)
    record Audits(ObjectProvider<Audit> audit) {
        @Before(STEPS)
        public void record() {
            audit.getObject().record("by the aspect");
        }
    }

    @Test
    void an_aspect_whose_own_work_it_matches_does_not_run_for_ever() {
        bean(Audit.class, ClassProxies.class, Audits.class).record("by the test");
        db.shows(2, "by the aspect", "by the test");
    }

    @Test
    void a_static_method_gets_the_transaction_alone_and_a_warning() {
        steps();
        Steps.stepStatic();
        Steps.stepStatic();
        assertThat(seen).isEmpty();
        db.shows(2);
        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("Steps#stepStatic()", "AspectTest$Outer", "static");
    }

    static class Seeds extends Writes implements InitializingBean {
        @Override
        public void afterPropertiesSet() {
            stepSeed();
        }

        @Transactional
        void stepSeed() {
            db.write("seed");
        }
    }

    @Test
    void so_does_a_call_from_an_init_callback() {
        advised(Seeds.class, Transactions.class, it -> {});
        assertThat(seen).isEmpty();
        db.shows(1, "seed");
        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("Seeds#stepSeed()", "AspectTest$Inner", "initialised");
    }

    /** Chooses the database before the transaction takes its connection. */
    @Aspect
    @Order(0)
    static class Router extends AbstractRoutingDataSource {
        private static final ThreadLocal<Boolean> READ_ONLY = new ThreadLocal<>();

        @Around("@annotation(transactional)")
        public Object route(ProceedingJoinPoint call, Transactional transactional) throws Throwable {
            Boolean before = READ_ONLY.get();
            READ_ONLY.set(transactional.readOnly());
            try {
                return call.proceed();
            } finally {
                READ_ONLY.set(before);
            }
        }

        @Override
        protected Object determineCurrentLookupKey() {
            return READ_ONLY.get();
        }
    }

    static class Routed {
        @Autowired
        Router router;

        @Transactional(propagation = REQUIRES_NEW, readOnly = true)
        private String read() {
            return new JdbcTemplate(router).queryForObject("select text from entry", String.class);
        }

        @Transactional
        public void copy() {
            new JdbcTemplate(router).update("insert into entry values (?)", "copy of " + read());
        }
    }

    @Test
    void a_routing_data_source_is_switched_for_a_new_transaction() {
        Database replica = new Database();
        replica.write("the replica's");
        Router router = new Router();
        router.setTargetDataSources(Map.of(true, replica.source(), false, db.source()));
        startBare(it -> {
                    it.register(Transactions.class, ClassProxies.class, Routed.class);
                    it.registerBean(Router.class, () -> router);
                    it.registerBean(PlatformTransactionManager.class, () -> new DataSourceTransactionManager(router));
                })
                .getBean(Routed.class)
                .copy();
        db.shows(0, "copy of the replica's");
    }
}
