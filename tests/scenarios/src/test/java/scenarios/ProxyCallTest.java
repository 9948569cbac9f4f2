package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopContext;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.interceptor.TransactionProxyFactoryBean;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Failure;
import scenarios.support.NeedsProxy;
import scenarios.support.Scenario;
import scenarios.support.Writes;
import scenarios.unwoven.Library;

/** Rule 3: a call that crosses a proxy behaves as today. */
class ProxyCallTest extends Scenario {
    private static final int OUTSIDE = 0;
    private static final int INSIDE = 200;

    interface Saves {
        @Transactional(propagation = REQUIRES_NEW)
        boolean save(int depth);
    }

    static class Saver extends Writes implements Saves {
        @Override
        public boolean save(int depth) {
            db.write(depth + (isActualTransactionActive() ? " in" : " out"));
            return depth == 0 || save(depth - 1);
        }
    }

    private Saves saver(Consumer<AnnotationConfigApplicationContext> advice) {
        return start(advice.andThen(it -> it.register(Saver.class))).getBean(Saves.class);
    }

    private static Object twice(MethodInvocation call) throws Throwable {
        ((ProxyMethodInvocation) call).invocableClone().proceed();
        return call.proceed();
    }

    private static Object onAnotherThread(MethodInvocation call) {
        return elsewhere(() -> proceed(call));
    }

    @Test
    @AsToday
    void there_is_one_boundary_through_a_jdk_proxy_and_through_a_class_proxy() {
        saver(it -> {}).save(0);
        saver(it -> it.register(ClassProxies.class)).save(0);
        db.shows(2, "0 in", "0 in");
    }

    @Test
    void recursion_behind_the_proxy_gets_a_boundary_at_each_level() {
        saver(it -> {}).save(2);
        db.shows(3, "2 in", "1 in", "0 in");
    }

    @Test
    @AsToday
    @NeedsProxy
    void advice_keeps_its_side_of_the_transaction() {
        List<String> seen = new ArrayList<>();
        Function<String, MethodInterceptor> note = name -> call -> {
            seen.add(name + " " + isActualTransactionActive());
            return call.proceed();
        };
        saver(advice("save", INSIDE, note.apply("inner")).andThen(advice("save", OUTSIDE, note.apply("outer"))))
                .save(0);
        assertThat(seen).containsExactly("outer false", "inner true");
        db.shows(1, "0 in");
    }

    @Test
    @AsToday
    void outer_advice_that_proceeds_twice_gets_two_transactions() {
        saver(advice("save", OUTSIDE, ProxyCallTest::twice)).save(0);
        db.shows(2, "0 in", "0 in");
    }

    @Test
    @AsToday
    @NeedsProxy
    void inner_advice_that_proceeds_twice_stays_in_one() {
        saver(advice("save", INSIDE, ProxyCallTest::twice)).save(0);
        db.shows(1, "0 in", "0 in");
    }

    @Test
    @NeedsProxy
    void inner_advice_that_never_proceeds_leaves_nothing_for_the_next_call() {
        AtomicInteger calls = new AtomicInteger();
        Saves proxy = saver(advice("save", INSIDE, call -> calls.incrementAndGet() == 1 ? true : call.proceed()));
        proxy.save(0);
        ((Saves) AopProxyUtils.getSingletonTarget(proxy)).save(0);
        db.shows(2, "0 in");
    }

    @Test
    @AsToday
    void outer_advice_on_another_thread_takes_the_transaction_along() {
        saver(advice("save", OUTSIDE, ProxyCallTest::onAnotherThread)).save(0);
        db.shows(1, "0 in");
    }

    @Test
    @AsToday
    @NeedsProxy
    void inner_advice_on_another_thread_gets_no_second_boundary() {
        saver(advice("save", INSIDE, ProxyCallTest::onAnotherThread)).save(0);
        db.shows(1, "0 out");
    }

    @Test
    @AsToday
    @NeedsProxy
    void inner_advice_that_proceeds_after_the_commit_gets_no_second_boundary() throws Throwable {
        List<MethodInvocation> postponed = new ArrayList<>();
        saver(advice("save", INSIDE, postponed::add)).save(0);
        postponed.get(0).proceed();
        db.shows(1, "0 out");
    }

    @Test
    @AsToday
    @NeedsProxy
    void inner_advice_that_calls_the_target_itself_gets_no_second_boundary() {
        saver(advice("save", INSIDE, call -> ((Saves) call.getThis()).save(0))).save(0);
        db.shows(1, "0 in");
    }

    @Aspect
    static class Rewrites {
        @Around("execution(* scenarios.ProxyCallTest.Saves.save(..)) && args(depth)")
        public Object flatten(ProceedingJoinPoint call, int depth) throws Throwable {
            return call.proceed(new Object[] {Math.min(depth, 0)});
        }
    }

    @Test
    @AsToday
    void an_aspect_still_binds_and_replaces_arguments() {
        saver(it -> it.register(ClassProxies.class, Rewrites.class)).save(3);
        db.shows(1, "0 in");
    }

    @Test
    @AsToday
    @NeedsProxy
    void advice_that_proceeds_again_without_a_clone_goes_straight_to_the_body() {
        saver(advice("save", OUTSIDE, call -> {
                    call.proceed();
                    return call.proceed();
                }))
                .save(0);
        db.shows(1, "0 in", "0 out");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    @AsToday
    void a_proxy_between_the_transaction_proxy_and_the_bean_adds_no_boundary(boolean bySpring) {
        BeanPostProcessor wraps = new BeanPostProcessor() {
            @Override
            public Object postProcessBeforeInitialization(Object bean, String name) {
                if (!(bean instanceof Saver)) {
                    return bean;
                }
                return bySpring
                        ? new ProxyFactory(bean).getProxy()
                        : Proxy.newProxyInstance(
                                getClass().getClassLoader(),
                                new Class<?>[] {Saves.class},
                                (proxy, method, arguments) -> method.invoke(bean, arguments));
            }
        };
        saver(it -> it.registerBean(BeanPostProcessor.class, () -> wraps)).save(0);
        db.shows(1, "0 in");
    }

    @Test
    @AsToday
    void a_hand_made_transaction_proxy_around_a_plain_object_keeps_its_one_boundary() {
        Saver plain = new Saver();
        ReflectionTestUtils.setField(plain, "db", db);
        TransactionProxyFactoryBean factory = new TransactionProxyFactoryBean();
        factory.setTarget(plain);
        factory.setTransactionManager(db.manager());
        factory.setTransactionAttributeSource(new AnnotationTransactionAttributeSource());
        start(it -> it.registerBean("saver", TransactionProxyFactoryBean.class, () -> factory))
                .getBean(Saves.class)
                .save(0);
        db.shows(1, "0 in");
    }

    @Test
    @AsToday
    void an_unwoven_bean_keeps_its_proxy() {
        fails(bean(Library.Store.class)::store);
        db.shows(1);
    }

    static class PartlyWoven extends Library.Store {
        @Transactional
        public void own() {}
    }

    @Test
    @AsToday
    void a_bean_that_inherits_an_unwoven_transactional_method_keeps_its_proxy() {
        fails(bean(PartlyWoven.class)::store);
        db.shows(1);
    }

    static class Workarounds extends Writes {
        @Autowired
        @Lazy
        Workarounds self;

        @Autowired
        ApplicationContext context;

        @Transactional
        public void place(Function<Workarounds, Workarounds> findProxy) {
            findProxy.apply(this).audit();
            db.writeAndFail("order");
        }

        @Transactional(propagation = REQUIRES_NEW)
        public void audit() {
            db.write("audit");
        }
    }

    @Test
    @AsToday
    void self_injection_and_self_look_up_keep_working() {
        Workarounds bean = bean(Workarounds.class);
        fails(() -> bean.place(it -> it.self));
        fails(() -> bean.place(it -> it.context.getBean(Workarounds.class)));
        db.shows(4, "audit", "audit");
    }

    @Test
    @AsToday
    @NeedsProxy
    void the_current_proxy_keeps_working() {
        fails(() -> bean(Workarounds.class, ClassProxies.class).place(it -> (Workarounds) AopContext.currentProxy()));
        db.shows(2, "audit");
    }

    static class AfterCommit extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        public void save(boolean again) {
            db.write("again " + again);
            if (again) {
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCommit() {
                        save(false);
                    }
                });
            }
        }
    }

    static class AfterRollback extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        public void save(boolean first) {
            db.write("first " + first);
            if (first) {
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCompletion(int status) {
                        save(false);
                    }
                });
                throw new Failure();
            }
        }
    }

    @Test
    void a_call_from_a_rollback_callback_is_a_new_call() {
        fails(() -> bean(AfterRollback.class).save(true));
        db.shows(2, "first false");
    }

    @Test
    void a_call_from_a_commit_callback_is_a_new_call() {
        bean(AfterCommit.class).save(true);
        db.shows(2, "again true", "again false");
    }

    @Test
    @AsToday
    @NeedsProxy
    void code_that_looks_for_the_interceptor_in_a_proxy_still_finds_it() {
        assertThat(((Advised) saver(it -> {})).getAdvisors())
                .singleElement()
                .extracting(Advisor::getAdvice)
                .isInstanceOfSatisfying(
                        TransactionInterceptor.class,
                        found -> assertThat(found.getTransactionAttributeSource())
                                .isNotNull());
    }

    @Transactional
    static class Template extends Writes {
        public final void process() {
            List.of("a").forEach(text -> delete(text));
        }

        public final void processWithFields() {
            db.writeAndFail("a");
        }

        public void delete(String text) {
            db.write(text);
        }
    }

    private Template guardedTemplate() {
        return start(advice("delete", OUTSIDE, call -> {
                            throw new SecurityException();
                        })
                        .andThen(it -> it.register(Template.class)))
                .getBean(Template.class);
    }

    @Test
    @AsToday
    void the_calls_that_a_final_template_method_makes_on_the_proxy_keep_their_advice() {
        assertThatThrownBy(guardedTemplate()::process).isInstanceOf(SecurityException.class);
    }

    @Test
    void a_final_method_that_needs_the_target_is_reported_for_skipping_other_advice() {
        fails(guardedTemplate()::processWithFields);
        db.shows(1);
        assertThat(warnings.messages())
                .singleElement()
                .asString()
                .contains("Template#processWithFields()", "other advice");
    }

    record Decorator(Saves inner) implements Saves {
        @Override
        public boolean save(int depth) {
            return inner.save(depth);
        }
    }

    @Test
    @AsToday
    void a_decorator_from_a_post_processor_adds_no_boundary() {
        BeanPostProcessor decorates = new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof Saves saves ? new Decorator(saves) : bean;
            }
        };
        saver(it -> it.registerBean(BeanPostProcessor.class, () -> decorates)).save(0);
        db.shows(1, "0 in");
    }

    @Test
    @AsToday
    void a_second_transaction_advisor_keeps_its_boundary() {
        Database other = new Database();
        BeanFactoryTransactionAttributeSourceAdvisor second = new BeanFactoryTransactionAttributeSourceAdvisor();
        second.setTransactionAttributeSource(new AnnotationTransactionAttributeSource());
        second.setAdvice(new TransactionInterceptor(
                (TransactionManager) other.manager(), new AnnotationTransactionAttributeSource()));
        saver(it -> it.registerBean(
                        "second",
                        BeanFactoryTransactionAttributeSourceAdvisor.class,
                        () -> second,
                        definition -> definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE)))
                .save(0);
        db.shows(1, "0 in");
        other.shows(1);
    }
}
