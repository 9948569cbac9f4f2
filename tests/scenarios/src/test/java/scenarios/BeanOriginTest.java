package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.MANDATORY;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.context.support.SimpleThreadScope;
import org.springframework.core.PriorityOrdered;
import org.springframework.test.util.AopTestUtils;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** Rule 6, for each way in which a bean comes to be, and for the objects that are none. */
class BeanOriginTest extends Scenario {
    private void keepsAuditAndLosesOrder(Orders orders) {
        fails(orders::place);
        db.shows(2, "audit");
    }

    private Orders plainOrders() {
        Orders orders = new Orders();
        ReflectionTestUtils.setField(orders, "db", db);
        return orders;
    }

    @Test
    void a_prototype() {
        ApplicationContext context =
                start(it -> it.registerBean(Orders.class, definition -> definition.setScope("prototype")));
        fails(context.getBean(Orders.class)::place);
        fails(context.getBean(Orders.class)::place);
        db.shows(4, "audit", "audit");
    }

    @Test
    void a_lazy_bean() {
        keepsAuditAndLosesOrder(start(it -> it.registerBean(Orders.class, definition -> definition.setLazyInit(true)))
                .getBean(Orders.class));
    }

    @Scope(value = "thread", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class PerThread extends Orders {
        private int calls;

        @Transactional
        public final int count() {
            return ++calls;
        }
    }

    @Test
    void a_bean_behind_a_scoped_proxy() {
        PerThread bean = start(it -> {
                    it.getBeanFactory().registerScope("thread", new SimpleThreadScope());
                    it.register(PerThread.class);
                })
                .getBean(PerThread.class);
        keepsAuditAndLosesOrder(bean);
        assertThat(List.of(bean.count(), bean.count(), elsewhere(bean::count))).containsExactly(1, 2, 1);
        db.shows(5, "audit");
    }

    @Configuration
    static class Factories {
        @Bean
        Object declaredAsObject() {
            return new Orders();
        }
    }

    @Test
    void the_result_of_a_bean_method() {
        keepsAuditAndLosesOrder((Orders) start(Factories.class).getBean("declaredAsObject"));
    }

    @Configuration
    static class TransactionalConfiguration extends Orders {
        @Bean
        String text() {
            return "text";
        }
    }

    @Test
    void a_configuration_class_that_spring_has_subclassed() {
        keepsAuditAndLosesOrder(bean(TransactionalConfiguration.class));
    }

    abstract static class WithLookup extends Orders {
        @org.springframework.beans.factory.annotation.Lookup
        abstract Database database();
    }

    @Test
    void a_bean_with_a_lookup_method() {
        keepsAuditAndLosesOrder(bean(WithLookup.class));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void a_factory_beans_product(boolean singleton) {
        FactoryBean<Orders> factory = new FactoryBean<>() {
            @Override
            public Orders getObject() {
                return plainOrders();
            }

            @Override
            public Class<?> getObjectType() {
                return Orders.class;
            }

            @Override
            public boolean isSingleton() {
                return singleton;
            }
        };
        keepsAuditAndLosesOrder((Orders) start(it -> it.registerBean("orders", FactoryBean.class, () -> factory))
                .getBean("orders"));
    }

    @Test
    void an_inner_bean() {
        ApplicationContext context = start(it -> it.registerBean(
                "holder",
                AtomicReference.class,
                definition -> definition
                        .getConstructorArgumentValues()
                        .addGenericArgumentValue(new RootBeanDefinition(Orders.class))));
        keepsAuditAndLosesOrder(
                (Orders) context.getBean("holder", AtomicReference.class).get());
    }

    @Test
    void an_object_that_the_context_creates_or_initialises_on_request() {
        AutowireCapableBeanFactory factory = start(it -> {}).getAutowireCapableBeanFactory();
        fails(factory.createBean(Orders.class)::place);
        fails(((Orders) factory.initializeBean(plainOrders(), "orders"))::place);
        db.shows(4, "audit", "audit");
    }

    @Transactional
    static class Chicken extends Orders {
        @Autowired
        Egg egg;

        public void lay(Database database) {
            database.writeAndFail("egg");
        }

        public void cluck(Database database) {
            hatch(database);
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void hatch(Database database) {
            database.write("hatched");
        }
    }

    static class Egg extends Writes implements InitializingBean {
        @Autowired
        Chicken chicken;

        @Override
        public void afterPropertiesSet() {
            fails(() -> chicken.lay(db));
            chicken.cluck(db);
        }
    }

    @Test
    void a_bean_that_is_called_early_in_a_circular_reference() {
        Chicken chicken = bean(Chicken.class, Egg.class);
        db.shows(3, "hatched");
        fails(chicken::place);
        db.shows(5, "hatched", "audit");
    }

    static class Processor extends Orders implements BeanPostProcessor, PriorityOrdered {
        @Override
        public int getOrder() {
            return 0;
        }
    }

    @Test
    void a_bean_that_is_created_too_early_for_a_proxy() {
        Processor processor = bean(Processor.class);
        ReflectionTestUtils.setField(processor, "db", db);
        keepsAuditAndLosesOrder(processor);
    }

    static class Spies implements BeanPostProcessor, PriorityOrdered {
        @Override
        public int getOrder() {
            return 0;
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return bean instanceof Orders || bean instanceof MethodAnnotationTest.OnlyDefaults
                    ? Mockito.spy(bean)
                    : bean;
        }
    }

    @Test
    void a_spy_of_a_bean_and_it_sees_each_call_once() {
        Orders bean = bean(Orders.class, Spies.class);
        keepsAuditAndLosesOrder(bean);
        Orders spy = AopTestUtils.getUltimateTargetObject(bean);
        Mockito.verify(spy).place();
        Mockito.verifyNoMoreInteractions(spy);
    }

    @Test
    void a_spy_of_a_bean_with_only_default_methods() {
        bean(MethodAnnotationTest.OnlyDefaults.class, Spies.class, ClassProxies.class)
                .run(db);
        db.shows(3, "default", "private", "static");
    }

    @Test
    @AsToday
    void objects_that_no_context_initialised_run_plain() {
        AnnotationConfigApplicationContext context = start(Orders.class);
        Orders registered = plainOrders();
        context.getBeanFactory().registerSingleton("registered", registered);
        Orders mock = Mockito.mock(Orders.class, Mockito.CALLS_REAL_METHODS);
        ReflectionTestUtils.setField(mock, "db", db);

        List.of(plainOrders(), registered, mock).forEach(orders -> fails(orders::place));
        db.shows(0, "audit", "order", "audit", "order", "audit", "order");
    }

    static class Job extends Writes {
        @Transactional
        public void execute() {
            db.writeAndFail("job");
        }
    }

    @Test
    void an_object_that_is_only_autowired_runs_plain_and_is_reported_until_it_is_initialised() {
        AutowireCapableBeanFactory factory = start(it -> {}).getAutowireCapableBeanFactory();
        Job job = new Job();
        factory.autowireBean(job);
        fails(job::execute);
        fails(job::execute);
        db.shows(0, "job", "job");
        assertThat(warnings.messages()).singleElement().asString().contains("Job#execute()", "autowired", "createBean");

        factory.initializeBean(job, null);
        fails(job::execute);
        db.shows(1, "job", "job");
    }

    static class Eager {
        Eager(Database db) {
            save(db);
        }

        @Transactional(propagation = MANDATORY)
        private void save(Database db) {
            db.write("a");
        }
    }

    @Test
    @AsToday
    void a_bean_in_its_constructor_runs_plain() {
        start(Eager.class);
        db.shows(0, "a");
    }

    static class MockHolder {
        @org.mockito.Mock
        Runnable spare;

        @org.mockito.InjectMocks
        Eager eager = new Eager(Mockito.mock(Database.class));
    }

    @Test
    @AsToday
    void mockito_injects_nothing_into_what_weaving_added() throws Exception {
        MockHolder holder = new MockHolder();
        org.mockito.MockitoAnnotations.openMocks(holder).close();
        holder.eager.save(db);
        db.shows(0, "a");
    }
}
