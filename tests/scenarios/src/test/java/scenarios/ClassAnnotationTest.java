package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.MANDATORY;
import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;
import static org.springframework.transaction.annotation.Propagation.SUPPORTS;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.BeanNameAware;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.task.SyncTaskExecutor;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.NeedsProxy;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** Rule 4: an annotation on a class says how calls enter the bean. */
class ClassAnnotationTest extends Scenario {
    @Transactional
    static class PackagePrivate extends Writes {
        void save() {
            db.writeAndFail("a");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Transactions.class, Xml.class})
    void it_covers_a_package_private_class_with_only_package_private_methods(Class<?> configuration) {
        fails(start(db, configuration, it -> it.register(PackagePrivate.class)).getBean(PackagePrivate.class)::save);
        db.shows(1);
    }

    @Transactional(propagation = REQUIRES_NEW)
    static class Blanket extends Writes {
        public void enter(Consumer<Blanket> call) {
            call.accept(this);
        }

        public void save() {
            db.write("saved");
        }

        public final void saveFinal() {
            db.writeAndFail("final");
        }

        private void helper() {
            db.write("helper");
        }

        static void utility(Database db) {
            db.write("utility");
        }

        @Transactional
        public void joined(Consumer<Blanket> call) {
            call.accept(this);
        }

        @Transactional(propagation = NOT_SUPPORTED)
        public void optOut(Consumer<Blanket> call) {
            call.accept(this);
        }

        @Override
        public String toString() {
            return "in transaction: " + isActualTransactionActive();
        }
    }

    @Test
    @AsToday
    void it_is_not_applied_again_inside_itself() {
        bean(Blanket.class).enter(self -> {
            self.save();
            self.joined(Blanket::save);
        });
        db.shows(1, "saved", "saved");
    }

    @Test
    @AsToday
    void it_skips_private_and_static_methods() {
        Blanket bean = bean(Blanket.class);
        bean.optOut(self -> {
            self.helper();
            Blanket.utility(db);
            assertThat(self).hasToString("in transaction: false");
        });
        db.shows(0, "helper", "utility");
    }

    @Test
    void it_covers_final_methods() {
        fails(bean(Blanket.class)::saveFinal);
        db.shows(1);
    }

    @Test
    void it_applies_when_the_caller_opted_out() {
        bean(Blanket.class).optOut(Blanket::save);
        db.shows(1, "saved");
    }

    @Test
    void it_applies_again_once_the_object_has_suspended_it() {
        bean(Blanket.class).enter(self -> self.optOut(Blanket::save));
        db.shows(2, "saved");
    }

    @Test
    void it_applies_again_on_another_thread() {
        bean(Blanket.class).enter(self -> elsewhere(Executors.callable(self::save)));
        db.shows(2, "saved");
    }

    @Test
    @AsToday
    void it_applies_to_another_object_of_the_same_class() {
        ApplicationContext context = start(it -> {
            it.registerBean("first", Blanket.class);
            it.registerBean("second", Blanket.class);
        });
        context.getBean("first", Blanket.class)
                .enter(self -> context.getBean("second", Blanket.class).save());
        db.shows(2, "saved");
    }

    @Test
    @AsToday
    @NeedsProxy
    void it_applies_to_a_call_that_comes_back_through_the_proxy() {
        Blanket proxy = bean(Blanket.class);
        proxy.enter(self -> proxy.save());
        db.shows(2, "saved");
    }

    @Test
    @AsToday
    void it_applies_again_after_a_failure() {
        Blanket bean = bean(Blanket.class);
        fails(() -> bean.enter(self -> db.writeAndFail("a")));
        bean.save();
        db.shows(2, "saved");
    }

    static class Step extends Library.TransactionalJob {
        @Override
        public void step() {
            db.write("step");
        }
    }

    @Test
    @AsToday
    void a_call_that_entered_by_an_unwoven_superclass_counts_as_inside() {
        bean(Step.class).execute();
        db.shows(1, "job", "step");
    }

    static class Unannotated extends Writes {
        public void inherited() {
            db.writeAndFail("inherited");
        }

        public void callOwn() {
            own();
        }

        void own() {}
    }

    @Transactional
    static class Annotated extends Unannotated {
        @Override
        void own() {
            db.writeAndFail("own");
        }
    }

    @Test
    void it_covers_the_methods_of_its_class_and_not_those_inherited() {
        Annotated bean = bean(Annotated.class);
        fails(bean::inherited);
        fails(bean::callOwn);
        db.shows(1, "inherited");
    }

    @Transactional(propagation = SUPPORTS)
    abstract static class Lenient extends Writes {
        public void enter() {
            save();
        }

        abstract void save();
    }

    @Transactional
    static class Strict extends Lenient {
        @Override
        void save() {
            db.writeAndFail("a");
        }
    }

    @Test
    void a_different_annotation_further_down_the_hierarchy_applies() {
        fails(bean(Strict.class)::enter);
        db.shows(1);
    }

    /** Any call that the annotation covered would throw, since nobody has a transaction. */
    @Transactional(propagation = MANDATORY)
    static class Callbacks extends Writes
            implements BeanNameAware, ApplicationContextAware, InitializingBean, DisposableBean {
        @Autowired
        public void inject(Database injected) {
            injected.write("inject");
        }

        public void setLabel(String label) {
            db.write(label);
        }

        @Override
        public void setBeanName(String name) {
            db.write("name");
        }

        @Override
        public void setApplicationContext(ApplicationContext context) {
            db.write("context");
        }

        @PostConstruct
        @javax.annotation.PostConstruct
        public void prepare() {
            db.write("prepare");
        }

        @Override
        public void afterPropertiesSet() {
            db.write("afterPropertiesSet");
        }

        public void open() {
            db.write("open");
        }

        public void inspect() {
            db.write("inspect");
        }

        @PreDestroy
        @javax.annotation.PreDestroy
        public void release() {
            db.write("release");
        }

        @Override
        public void destroy() {
            db.write("destroy");
        }

        public void finish() {
            db.write("finish");
        }
    }

    static class Inspector implements BeanPostProcessor {
        @Override
        public Object postProcessBeforeInitialization(Object bean, String name) {
            if (bean instanceof Callbacks callbacks) {
                callbacks.inspect();
            }
            return bean;
        }
    }

    private AnnotationConfigApplicationContext startCallbacks() {
        return start(it -> {
            it.register(ClassProxies.class, Inspector.class);
            it.registerBean(Callbacks.class, definition -> {
                definition.getPropertyValues().add("label", "property");
                definition.setInitMethodName("open");
                definition.setDestroyMethodName("finish");
            });
        });
    }

    @Test
    @AsToday
    void it_does_not_cover_the_containers_own_calls() {
        startCallbacks().close();
        db.shows(
                0,
                "inject",
                "property",
                "name",
                "context",
                "inspect",
                "prepare",
                "afterPropertiesSet",
                "open",
                "release",
                "destroy",
                "finish");
    }

    @Test
    @AsToday
    void it_covers_the_same_methods_when_the_application_calls_them() {
        Callbacks bean = startCallbacks().getBean(Callbacks.class);
        for (Runnable call : List.<Runnable>of(bean::prepare, bean::open, bean::release, bean::destroy, bean::finish)) {
            assertThatThrownBy(call::run).isInstanceOf(IllegalTransactionStateException.class);
        }
    }

    @Transactional
    static class Seeder extends Writes {
        @PostConstruct
        @javax.annotation.PostConstruct
        public void init() {
            db.write("init " + isActualTransactionActive());
            init("seed");
            new SyncTaskExecutor().execute(this::seed);
        }

        public void init(String text) {
            db.write(text + " " + isActualTransactionActive());
        }

        public void seed() {
            db.write("seed " + isActualTransactionActive());
        }
    }

    @Test
    void it_covers_what_a_callback_calls() {
        start(Seeder.class);
        db.shows(2, "init false", "seed true", "seed true");
    }

    @Transactional(propagation = MANDATORY)
    static class Closeable extends Writes implements AutoCloseable {
        @Override
        public void close() {
            db.write("close");
        }
    }

    @Test
    @AsToday
    void it_does_not_cover_an_inferred_destroy_method() {
        start(Closeable.class).close();
        db.shows(0, "close");
    }

    static class Stoppable extends Writes {
        @PreDestroy
        @javax.annotation.PreDestroy
        public void stop() {}
    }

    @Transactional(propagation = MANDATORY)
    static class Stops extends Stoppable {
        @Override
        public void stop() {
            db.write("stop");
        }
    }

    @Test
    @AsToday
    void it_does_not_cover_an_overridden_destroy_callback() {
        start(Stops.class).close();
        db.shows(0, "stop");
    }

    @Transactional
    static class Tenants {
        final List<String> log = new ArrayList<>();

        @PostConstruct
        @javax.annotation.PostConstruct
        public void start() {
            note("start");
        }

        @PreDestroy
        @javax.annotation.PreDestroy
        public void stop() {
            note("stop");
        }

        public void note(String text) {
            log.add(text + " " + isActualTransactionActive());
        }
    }

    @Test
    @AsToday
    void a_bean_that_the_transaction_manager_is_waiting_for_still_starts() {
        Tenants tenants = new Tenants();
        startBare(it -> {
            it.setAllowCircularReferences(false);
            it.register(Transactions.class);
            it.registerBean(PlatformTransactionManager.class, () -> {
                it.getBean(Tenants.class);
                return db.manager();
            });
            it.registerBean(Tenants.class, () -> tenants);
        });
        assertThat(tenants.log).containsExactly("start false");
    }

    @Test
    void the_pool_stays_open_for_what_a_destroy_callback_calls() {
        Tenants tenants = new Tenants();
        startBare(it -> {
                    it.register(Transactions.class);
                    it.registerBean(Tenants.class, () -> tenants);
                    it.registerBean("pool", DisposableBean.class, () -> () -> tenants.log.add("pool closed"));
                    it.registerBean("manager", PlatformTransactionManager.class, db::manager);
                    it.getBeanFactory().registerDependentBean("pool", "manager");
                })
                .close();
        assertThat(tenants.log).containsExactly("start true", "stop true", "pool closed");
    }
}
