package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import io.github.txweave.EnableTxWeave;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.context.support.GenericXmlApplicationContext;
import org.springframework.test.util.AopTestUtils;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** Rule 6, across contexts: each bean uses its own, and closing one lets go of it. */
class ContextTest extends Scenario {
    @EnableTxWeave
    static class OnlyTxWeave {}

    @EnableTransactionManagement
    static class OnlySpring {}

    @Test
    void two_contexts_keep_their_managers_apart() {
        Database other = new Database();
        Orders first = bean(Orders.class);
        Orders second = start(other, Transactions.class, it -> it.register(Orders.class))
                .getBean(Orders.class);
        fails(first::place);
        fails(second::place);
        db.shows(2, "audit");
        other.shows(2, "audit");
    }

    @Test
    void a_child_uses_its_own_manager_and_the_parents_bean_the_parents() {
        Database other = new Database();
        ApplicationContext parent = start(it -> it.registerBean("ofParent", Orders.class));
        ApplicationContext child = start(other, Transactions.class, it -> {
            it.setParent(parent);
            it.registerBean("ofChild", Orders.class);
        });
        fails(child.getBean("ofParent", Orders.class)::place);
        fails(child.getBean("ofChild", Orders.class)::place);
        db.shows(2, "audit");
        other.shows(2, "audit");
    }

    @Test
    void a_child_without_a_manager_uses_the_parents() {
        ApplicationContext parent = start(it -> {});
        fails(startBare(it -> {
                    it.setParent(parent);
                    it.register(OnlyTxWeave.class, Orders.class);
                })
                .getBean(Orders.class)::place);
        db.shows(2, "audit");
    }

    @ParameterizedTest
    @ValueSource(classes = {Transactions.class, OnlySpring.class})
    void a_child_that_uses_its_parents_advisor_goes_on_using_it(Class<?> parentConfiguration) {
        ApplicationContext parent = start(db, parentConfiguration, it -> {});
        Database unused = new Database();
        fails(startBare(it -> {
                    it.setParent(parent);
                    it.registerBean(PlatformTransactionManager.class, unused::manager);
                    it.register(OnlyTxWeave.class, ClassProxies.class, Orders.class);
                })
                .getBean(Orders.class)::place);
        db.shows(2, "audit");
        unused.shows(0);
    }

    @Test
    void a_child_without_txweave_keeps_its_proxies_and_is_reported() {
        ApplicationContext parent = start(Orders.class);
        fails(startBare(it -> {
                    it.setParent(parent);
                    it.register(ClassProxies.class, Orders.class);
                })
                .getBean(Orders.class)::place);
        db.shows(1);
        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("'orders'", "add @EnableTxWeave to the child");
    }

    @Test
    @AsToday
    void a_childs_lazy_bean_may_lack_its_class() {
        try (GenericApplicationContext child = new GenericApplicationContext(start(it -> {}))) {
            child.registerBeanDefinition(
                    "exporter",
                    BeanDefinitionBuilder.genericBeanDefinition("absent.Exporter")
                            .setLazyInit(true)
                            .getBeanDefinition());
            child.refresh();
            assertThat(child.isActive()).isTrue();
        }
    }

    @Test
    void a_child_with_a_copy_of_its_parents_post_processors_uses_its_own_manager() {
        Database other = new Database();
        AnnotationConfigApplicationContext parent = start(it -> {});
        fails(start(other, Transactions.class, it -> {
                    it.setParent(parent);
                    parent.getDefaultListableBeanFactory().getBeanPostProcessors().stream()
                            .filter(processor -> processor.getClass().getName().startsWith("io.github.txweave."))
                            .forEach(it.getBeanFactory()::addBeanPostProcessor);
                    it.register(Orders.class);
                })
                .getBean(Orders.class)::place);
        other.shows(2, "audit");
        db.shows(0);
    }

    static class Forgotten extends Writes {
        @Transactional
        public void place() {
            audit();
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void audit() {
            db.write("audit");
        }
    }

    @Test
    void woven_beans_in_an_application_without_txweave_are_reported() {
        Forgotten bean =
                start(db, OnlySpring.class, it -> it.register(Forgotten.class)).getBean(Forgotten.class);
        bean.place();
        bean.place();
        db.shows(2, "audit", "audit");
        assertThat(warnings.messages())
                .filteredOn(message -> message.contains("Forgotten#audit()"))
                .singleElement()
                .asString()
                .contains("@EnableTxWeave");
    }

    static class UnitTested {
        @Transactional
        boolean active() {
            return isActualTransactionActive();
        }
    }

    @Test
    void an_object_in_a_plain_unit_test_is_not() {
        assertThat(new UnitTested().active()).isFalse();
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void a_bean_that_a_second_context_exposes_stays_with_the_first() {
        Database other = new Database();
        Orders bean = bean(Orders.class);
        Orders target = AopTestUtils.getUltimateTargetObject(bean);
        start(other, Transactions.class, it -> {})
                .getAutowireCapableBeanFactory()
                .initializeBean(target, "shared");
        fails(bean::place);
        db.shows(2, "audit");
        other.shows(0);
    }

    @Test
    void a_call_after_the_close_runs_plain_and_is_reported() {
        AnnotationConfigApplicationContext context = start(Outlives.class, ClassProxies.class);
        Outlives bean = AopTestUtils.getUltimateTargetObject(context.getBean(Outlives.class));
        bean.save(db);
        context.close();
        bean.save(db);
        db.shows(1, "a", "a");
        assertThat(warnings.messages()).singleElement().asString().contains("Outlives#save(Database)", "closed");
    }

    static class Outlives implements MethodAnnotationTest.Defaults {
        @Transactional
        void save(Database db) {
            db.write("a");
        }
    }

    @Test
    void a_closed_context_can_be_collected_while_its_beans_live_on() throws InterruptedException {
        assumeTrue(springMajorVersion() >= 6, "Spring 5's proxy classes hold on to their context");
        List<Object> beans = new ArrayList<>();
        AnnotationConfigApplicationContext context =
                start(ClassProxies.class, Outlives.class, MethodAnnotationTest.OnlyDefaults.class);
        for (MethodAnnotationTest.Defaults bean :
                context.getBeansOfType(MethodAnnotationTest.Defaults.class).values()) {
            bean.run(db);
            beans.add(AopTestUtils.getUltimateTargetObject(bean));
        }
        Reference<Object> reference = new WeakReference<>(context);
        context = null;
        closeContexts();
        for (int attempt = 0; attempt < 50 && reference.get() != null; attempt++) {
            System.gc();
            Thread.sleep(20);
        }
        assertThat(reference.get()).isNull();
        assertThat(beans).hasSize(2);
    }

    @Test
    void enable_txweave_alone_turns_transaction_management_on() {
        ApplicationContext context = start(db, OnlyTxWeave.class, it -> it.register(Orders.class, Library.Store.class));
        fails(context.getBean(Orders.class)::place);
        fails(context.getBean(Library.Store.class)::store);
        db.shows(3, "audit");
    }

    @Test
    void it_then_honours_a_configurer() {
        Database other = new Database();
        TransactionManagementConfigurer configurer = other::manager;
        fails(start(db, OnlyTxWeave.class, it -> {
                    it.register(Orders.class);
                    it.registerBean(TransactionManagementConfigurer.class, () -> configurer);
                })
                .getBean(Orders.class)::place);
        other.shows(2);
    }

    @Test
    void it_may_come_before_or_after_springs_own_switch_and_more_than_once() {
        fails(start(db, OnlyTxWeave.class, it -> it.register(Xml.class, Orders.class))
                .getBean(Orders.class)::place);
        db.shows(2, "audit");
    }

    /** Named in application.xml. */
    @EnableTxWeave
    public static class TxWeaveConfiguration {}

    @Test
    void an_application_in_xml_alone_declares_it_as_a_bean() {
        try (GenericXmlApplicationContext context = new GenericXmlApplicationContext()) {
            context.registerBean(Database.class, () -> db);
            context.registerBean("transactionManager", PlatformTransactionManager.class, db::manager);
            context.load("classpath:scenarios/application.xml");
            context.refresh();
            fails(context.getBean(Orders.class)::place);
        }
        db.shows(2, "audit");
    }

    @Test
    void turned_off_it_leaves_only_what_the_proxy_does() {
        fails(start(db, OnlyTxWeave.class, it -> {
                    set(it, "txweave.enabled", "false");
                    it.register(Orders.class);
                })
                .getBean(Orders.class)::place);
        db.shows(1);
    }

    @Test
    void without_proxies_a_woven_bean_is_the_object_itself() {
        Orders bean = start(it -> {
                    set(it, "txweave.proxies", "false");
                    it.register(Orders.class);
                })
                .getBean(Orders.class);
        assertThat(bean).isExactlyInstanceOf(Orders.class);
        fails(bean::place);
        db.shows(2, "audit");
    }

    @Test
    void without_proxies_the_transaction_is_the_innermost_advice() {
        Orders bean = start(advice("place", 200, call -> {
                            db.write("advice in transaction: " + isActualTransactionActive());
                            return call.proceed();
                        })
                        .andThen(it -> {
                            set(it, "txweave.proxies", "false");
                            it.register(Orders.class);
                        }))
                .getBean(Orders.class);
        fails(bean::place);
        db.shows(2, "advice in transaction: false", "audit");
    }

    static class Configurer extends Writes implements TransactionManagementConfigurer {
        @Override
        public TransactionManager annotationDrivenTransactionManager() {
            return db.manager();
        }
    }

    @Test
    void it_makes_no_bean_miss_a_post_processor() {
        List<Object> processed = new ArrayList<>();
        BeanPostProcessor records = new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                processed.add(bean);
                return bean;
            }
        };
        start(it -> {
            it.register(Configurer.class);
            // The post-processor has no proxy to wait for, so by itself it makes no advisor come early.
            it.registerBean(
                    BeanPostProcessor.class,
                    () -> records,
                    definition -> ((AbstractBeanDefinition) definition).setSynthetic(true));
        });
        assertThat(processed).hasAtLeastOneElementOfType(Configurer.class);
    }
}
