package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.aspectj.lang.annotation.After;
import org.aspectj.lang.annotation.Aspect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.AopUtils;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Failure;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** Rule 11: a context that starts and closes without txweave does so with it. */
class StartAndStopTest extends Scenario {

    /** The manager comes after the beans, as it does under Spring Boot. */
    private AnnotationConfigApplicationContext startWith(
            Consumer<AnnotationConfigApplicationContext> beans,
            boolean lazy,
            Supplier<PlatformTransactionManager> manager) {
        return startBare(it -> {
            it.registerBean(Database.class, () -> db);
            it.register(Transactions.class);
            beans.accept(it);
            it.registerBean(
                    "manager", PlatformTransactionManager.class, manager, definition -> definition.setLazyInit(lazy));
        });
    }

    private void warnedOnce(String... parts) {
        assertThat(warnings.messages()).singleElement().asString().contains(parts);
    }

    static class Seeds extends Writes implements InitializingBean {
        @Override
        public void afterPropertiesSet() {
            fails(this::seed);
        }

        @Transactional
        private void seed() {
            db.writeAndFail("seed");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void an_init_callback_gets_a_manager_that_does_not_exist_yet(boolean lazy) {
        startWith(it -> it.register(Seeds.class), lazy, db::manager);
        db.shows(1);
        assertThat(warnings.messages()).isEmpty();
    }

    static class Tenants extends Writes implements InitializingBean {
        final List<String> names = new ArrayList<>();

        @Override
        public void afterPropertiesSet() {
            load("a");
            load("b");
        }

        @Transactional
        public void load(String name) {
            names.add(name);
        }

        public List<String> names() {
            return List.copyOf(names);
        }
    }

    @Test
    void the_manager_is_not_built_from_a_bean_that_is_half_built() {
        List<List<String>> given = new ArrayList<>();
        AtomicInteger attempts = new AtomicInteger();
        Tenants tenants = startBare(it -> {
                    it.registerBean(Database.class, () -> db);
                    it.register(Transactions.class, ClassProxies.class, Tenants.class);
                    it.registerBean(PlatformTransactionManager.class, () -> {
                        attempts.incrementAndGet();
                        it.getBeansOfType(Tenants.class).values().forEach(each -> given.add(each.names()));
                        return db.manager();
                    });
                })
                .getBean(Tenants.class);
        assertThat(given).containsExactly(List.of("a", "b"));
        assertThat(attempts).hasValue(2);
        warnedOnce("Tenants#load(String)", "still creating");

        tenants.load("c");
        db.shows(1);
    }

    static class WarmsUp extends Writes implements InitializingBean {
        @Override
        public void afterPropertiesSet() throws Exception {
            FutureTask<String> task = new FutureTask<>(this::warm, "done");
            Thread thread = new Thread(task);
            thread.setDaemon(true);
            thread.start();
            task.get(60, TimeUnit.SECONDS);
        }

        @Transactional
        private void warm() {
            db.write("warm");
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @AsToday
    void an_init_callback_may_wait_for_another_threads_call(boolean lazyBean) {
        startWith(
                        it -> it.registerBean(WarmsUp.class, definition -> definition.setLazyInit(lazyBean)),
                        true,
                        db::manager)
                .getBean(WarmsUp.class);
        db.shows(0, "warm");
    }

    @Test
    void that_call_has_its_transaction_when_only_another_manager_is_missing() {
        start(it -> {
            it.registerBean(
                    "unused",
                    PlatformTransactionManager.class,
                    new Database()::manager,
                    definition -> definition.setLazyInit(true));
            it.register(WarmsUp.class);
        });
        db.shows(1, "warm");
    }

    static class Saver extends Writes {
        public void run() {
            save();
        }

        @Transactional
        private void save() {
            db.writeAndFail("a");
        }
    }

    @Test
    void a_running_application_creates_its_lazy_manager_at_the_first_call() {
        fails(startWith(it -> it.register(Saver.class), true, db::manager).getBean(Saver.class)::run);
        db.shows(1);
    }

    @Test
    void and_does_not_hide_that_it_cannot() {
        Saver saver = startWith(it -> it.register(Saver.class), true, () -> {
                    throw new IllegalStateException();
                })
                .getBean(Saver.class);
        assertThatThrownBy(saver::run).isInstanceOf(BeanCreationException.class);
        db.shows(0);
    }

    @Test
    @AsToday
    void a_database_that_is_not_up_yet_does_not_stop_the_start() {
        startWith(
                it -> it.register(Seeds.class),
                false,
                () -> new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:absent")));
        db.shows(0, "seed");
    }

    static class Buffer extends Writes {
        public void drain() {
            flush();
        }

        @Transactional
        private void flush() {
            db.write("bye");
        }
    }

    /** Nothing tells Spring that it needs the manager. */
    record Owner(Buffer buffer) implements DisposableBean {
        @Override
        public void destroy() {
            buffer.drain();
        }
    }

    static class Factory implements DisposableBean {
        boolean closed;

        @Override
        public void destroy() {
            closed = true;
        }
    }

    /** Like JPA's, it cannot begin once its factory is closed. */
    static class Manager implements PlatformTransactionManager {
        @Autowired
        Factory factory;

        @Autowired
        Database db;

        @Override
        public TransactionStatus getTransaction(TransactionDefinition definition) {
            assertThat(factory.closed).isFalse();
            return db.manager().getTransaction(definition);
        }

        @Override
        public void commit(TransactionStatus status) {
            db.manager().commit(status);
        }

        @Override
        public void rollback(TransactionStatus status) {
            db.manager().rollback(status);
        }
    }

    private void registerOwnerBeforeManager(AnnotationConfigApplicationContext context) {
        context.registerBean(Database.class, () -> db);
        context.register(Transactions.class, Buffer.class, Owner.class, Factory.class, Manager.class);
    }

    @Test
    void the_manager_and_what_it_depends_on_are_destroyed_last() {
        startBare(this::registerOwnerBeforeManager).close();
        db.shows(1, "bye");
    }

    @Test
    void also_after_a_failed_start() {
        assertThatThrownBy(() -> startBare(it -> {
                    registerOwnerBeforeManager(it);
                    it.registerBean(String.class, () -> {
                        throw new Failure();
                    });
                }))
                .isInstanceOf(BeanCreationException.class);
        db.shows(1, "bye");
    }

    @Test
    @AsToday
    void an_older_bean_still_outlasts_them() {
        ExecutorService server = Executors.newSingleThreadExecutor();
        AtomicBoolean serverWasUp = new AtomicBoolean();
        startBare(it -> {
                    it.registerBean(
                            ExecutorService.class,
                            () -> server,
                            definition -> definition.setDestroyMethodName("shutdown"));
                    it.registerBean(Database.class, () -> db);
                    it.register(Transactions.class, Manager.class);
                    it.registerBean(Factory.class, () -> new Factory() {
                        @Override
                        public void destroy() {
                            serverWasUp.set(!server.isShutdown());
                        }
                    });
                })
                .close();
        assertThat(serverWasUp).isTrue();
    }

    @Test
    void a_closing_context_is_not_asked_for_a_manager_that_it_never_created() {
        startWith(it -> it.register(Buffer.class, Owner.class), true, db::manager)
                .close();
        db.shows(0, "bye");
        warnedOnce("Buffer#flush()", "closing", "'manager'");
    }

    static class Settings extends Writes implements DisposableBean {
        @Override
        @Transactional
        public void destroy() {
            db.write("bye");
        }
    }

    @Test
    void nor_for_one_that_it_has_destroyed() {
        startBare(it -> {
                    it.registerBean(Database.class, () -> db);
                    it.register(Transactions.class, ClassProxies.class);
                    it.registerBean("settings", Settings.class);
                    it.registerBean(
                            "manager",
                            PlatformTransactionManager.class,
                            db::manager,
                            definition -> definition.setDependsOn("settings"));
                })
                .close();
        db.shows(0, "bye");
        warnedOnce("Settings#destroy()", "closing", "'manager'");
    }

    @Aspect
    static class Metered implements DisposableBean {
        private boolean closed;

        @After("execution(* scenarios.StartAndStopTest.Buffer.flush())")
        public void count() {
            assertThat(closed).isFalse();
        }

        @Override
        public void destroy() {
            closed = true;
        }
    }

    @Test
    @AsToday
    void an_aspect_that_is_destroyed_already_loses_no_write() {
        start(ClassProxies.class, Buffer.class, Owner.class, Metered.class).close();
        db.shows(0, "bye");
    }

    @Test
    @AsToday
    void the_manager_is_not_built_while_an_advisor_that_it_would_miss_is() {
        AnnotationConfigApplicationContext context = startWith(
                it -> {
                    it.register(ClassProxies.class, Tenants.class);
                    it.registerBean(Advisor.class, () -> {
                        it.getBean(Tenants.class);
                        NameMatchMethodPointcutAdvisor advisor =
                                new NameMatchMethodPointcutAdvisor((MethodInterceptor) MethodInvocation::proceed);
                        advisor.setMappedName("getTransaction");
                        return advisor;
                    });
                },
                false,
                () -> new DataSourceTransactionManager(db.source()));

        assertThat(AopUtils.isAopProxy(context.getBean("manager"))).isTrue();
    }

    record Region(Tenants tenants) {}

    @Test
    @AsToday
    void nor_from_a_list_of_beans_that_lacks_one_still_in_its_constructor() {
        List<Integer> regionsSeen = new ArrayList<>();
        startBare(it -> {
            it.registerBean(Database.class, () -> db);
            it.register(Transactions.class, ClassProxies.class, Region.class, Tenants.class);
            it.registerBean(PlatformTransactionManager.class, () -> {
                regionsSeen.add(it.getBeansOfType(Region.class).size());
                return db.manager();
            });
        });

        assertThat(regionsSeen).endsWith(1);
    }

    @Transactional(propagation = Propagation.MANDATORY)
    static class Strict extends Writes implements InitializingBean {
        @Override
        public void afterPropertiesSet() {
            prepare();
        }

        protected void prepare() {
            db.write("prepared");
        }
    }

    @Test
    @AsToday
    void a_blanket_mandatory_does_not_stop_the_start() {
        start(Strict.class);

        db.shows(0, "prepared");
    }

    record Index(WarmsUp warmer) implements FactoryBean<StringBuilder> {
        @Override
        public StringBuilder getObject() throws Exception {
            warmer.afterPropertiesSet();
            return new StringBuilder();
        }

        @Override
        public Class<?> getObjectType() {
            return StringBuilder.class;
        }
    }

    @Test
    @AsToday
    void a_factory_bean_may_wait_for_another_threads_call() {
        assumeTrue(springMajorVersion() >= 6, "Spring 5 has a monitor, which cannot be asked");

        startWith(it -> it.register(WarmsUp.class, Index.class), true, db::manager)
                .getBean(StringBuilder.class);

        db.shows(0, "warm", "warm");
    }
}
