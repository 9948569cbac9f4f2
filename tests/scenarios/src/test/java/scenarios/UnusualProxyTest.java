package scenarios;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.github.txweave.EnableTxWeave;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.aspectj.lang.annotation.Aspect;
import org.aspectj.lang.annotation.Before;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.DelegatingIntroductionInterceptor;
import org.springframework.aop.support.annotation.AnnotationMatchingPointcut;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.Order;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.NeedsProxy;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** Rules 3 and 8, where the proxy names the method or the target in an unusual way. */
class UnusualProxyTest extends Scenario {
    interface Crud<T> {
        void save(T value);
    }

    public abstract static class Base<E extends CharSequence> extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        public void save(E value) {
            db.write(value.toString());
        }
    }

    public static class Texts extends Base<String> implements Crud<String> {
        public void save(List<String> values) {}
    }

    @ParameterizedTest
    @ValueSource(classes = {Object.class, ClassProxies.class})
    @SuppressWarnings("unchecked")
    @AsToday
    void a_bridge_to_an_inherited_method_with_overloads_is_one_call(Class<?> proxies) {
        start(Texts.class, proxies).getBean(Crud.class).save("a");

        db.shows(1, "a");
    }

    @Transactional
    static class Sharded extends Writes {
        public String shard() {
            return "north";
        }

        public void place() {
            db.write("order");
        }
    }

    @Aspect
    @Order(0)
    static class Router extends Writes {
        @Before("execution(* place()) && target(bean)")
        public void route(Sharded bean) {
            db.write(bean.shard());
        }
    }

    @Test
    @AsToday
    void advice_that_asks_its_target_does_not_enter_the_bean() {
        bean(Sharded.class, ClassProxies.class, Router.class).place();

        db.shows(1, "north", "order");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Tenant {}

    interface Ledger {
        void outer();

        @Tenant
        void inner();
    }

    static class Books implements Ledger {
        @Override
        public void outer() {
            inner();
        }

        @Override
        @Transactional(propagation = REQUIRES_NEW)
        public void inner() {}
    }

    @Test
    void a_pointcut_sees_the_interfaces_method_as_it_does_on_a_jdk_proxy() {
        MethodInterceptor tenant = call -> {
            db.write(call.getMethod().getDeclaringClass().getSimpleName());
            return call.proceed();
        };

        start(it -> {
                    it.register(Books.class);
                    it.registerBean(
                            Advisor.class,
                            () -> new DefaultPointcutAdvisor(
                                    AnnotationMatchingPointcut.forMethodAnnotation(Tenant.class), tenant),
                            definition -> definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE));
                })
                .getBean(Ledger.class)
                .outer();

        db.shows(1, "Ledger");
    }

    public static class Pair extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        public void first() {
            db.write("first");
        }

        @Transactional(propagation = REQUIRES_NEW)
        public void second() {
            db.write("second");
        }
    }

    static class Mixin implements BeanPostProcessor, PriorityOrdered {
        @Override
        public int getOrder() {
            return 0;
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (!(bean instanceof Pair)) {
                return bean;
            }
            ProxyFactory factory = new ProxyFactory(bean);
            factory.setProxyTargetClass(true);
            factory.addAdvice(new DelegatingIntroductionInterceptor((Runnable) () -> {}));
            return factory.getProxy();
        }
    }

    @Test
    @AsToday
    void a_proxy_that_keeps_one_chain_for_all_methods_doubles_nothing() {
        Pair pair = bean(Pair.class, ClassProxies.class, Mixin.class);

        pair.first();
        pair.second();

        db.shows(2, "first", "second");
    }

    @Test
    @AsToday
    @NeedsProxy
    void nor_does_one_that_is_given_another_target() {
        AnnotationConfigApplicationContext context = start(Pair.class);
        Pair pair = context.getBean(Pair.class);
        Object other = AopProxyUtils.getSingletonTarget(context.getBeanFactory().createBean(Pair.class));

        ((Advised) pair).setTargetSource(new SingletonTargetSource(other));
        pair.first();

        db.shows(1, "first");
    }

    @EnableTxWeave
    static class WeaveOnly {}

    @Test
    void a_private_methods_annotation_applies_beside_advice_that_goes_by_name() {
        Orders orders = startBare(it -> {
                    it.setAllowCircularReferences(false);
                    it.registerBean(
                            "transactionManager",
                            PlatformTransactionManager.class,
                            () -> it.getBean(Database.class).manager());
                    it.registerBean(Database.class, () -> db);
                    it.register(WeaveOnly.class, Orders.class);
                    new XmlBeanDefinitionReader(it).loadBeanDefinitions("classpath:scenarios/by-name.xml");
                })
                .getBean(Orders.class);

        fails(orders::place);

        db.shows(2, "audit");
    }
}
