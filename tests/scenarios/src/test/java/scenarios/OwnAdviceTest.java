package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.github.txweave.EnableTxWeave;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.IntroductionInterceptor;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.ReflectiveMethodInvocation;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.aop.support.DefaultIntroductionAdvisor;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.aop.target.SimpleBeanTargetSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.core.PriorityOrdered;
import org.springframework.test.util.AopTestUtils;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.NameMatchTransactionAttributeSource;
import org.springframework.transaction.interceptor.RollbackRuleAttribute;
import org.springframework.transaction.interceptor.RuleBasedTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.interceptor.TransactionProxyFactoryBean;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.Failure;
import scenarios.support.NeedsProxy;
import scenarios.support.Orders;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** Rules 2 and 3: the advice is the application's to read, configure and replace, in whatever proxy it stands. */
class OwnAdviceTest extends Scenario {
    private static final String ADVISOR = TransactionManagementConfigUtils.TRANSACTION_ADVISOR_BEAN_NAME;

    static class Saver extends Writes {
        @Transactional(propagation = REQUIRES_NEW)
        public void save() {
            db.write("a");
        }

        public void saveBySelfCall() {
            save();
        }

        @Transactional
        private void saveChecked() throws IOException {
            db.write("checked");
            throw new IOException();
        }
    }

    private static BeanFactoryTransactionAttributeSourceAdvisor advisorOf(ApplicationContext context) {
        return context.getBean(ADVISOR, BeanFactoryTransactionAttributeSourceAdvisor.class);
    }

    private static TransactionInterceptor interceptorOn(Database database) {
        return new TransactionInterceptor(
                (TransactionManager) database.manager(), new AnnotationTransactionAttributeSource());
    }

    @ParameterizedTest
    @ValueSource(classes = {Transactions.class, Xml.class})
    @NeedsProxy
    void the_application_sees_its_own_advisor_advice_and_source(Class<?> configuration) {
        ApplicationContext context = start(db, configuration, it -> it.register(Orders.class));
        Orders orders = context.getBean(Orders.class);
        fails(orders::place);
        db.shows(2, "audit");

        TransactionInterceptor interceptor = context.getBean(TransactionInterceptor.class);
        assertThat(((Advised) orders).getAdvisors()).containsExactly(advisorOf(context));
        assertThat(advisorOf(context).getAdvice()).isSameAs(interceptor);
        assertThat(interceptor.getTransactionAttributeSource())
                .isSameAs(context.getBean(TransactionAttributeSource.class));
    }

    static class OnlyPrivate extends Writes implements Runnable {
        @Override
        public void run() {
            save();
        }

        @Transactional
        private void save() {
            db.write("a");
        }
    }

    @Test
    void a_private_call_does_not_make_a_public_only_source_proxy_later_beans() {
        ApplicationContext context = start(db, Xml.class, it -> {
            it.registerBean("first", OnlyPrivate.class);
            it.registerBean("second", OnlyPrivate.class, definition -> definition.setLazyInit(true));
        });
        context.getBean("first", OnlyPrivate.class).run();
        context.getBean("second", OnlyPrivate.class).run();
        db.shows(2, "a", "a");
    }

    @Test
    void a_source_that_is_set_later_decides_the_next_call() {
        ApplicationContext context = start(Saver.class);
        Saver saver = context.getBean(Saver.class);
        assertThatThrownBy(saver::saveChecked).isInstanceOf(IOException.class);

        context.getBean(TransactionInterceptor.class)
                .setTransactionAttributeSource((method, type) -> new RuleBasedTransactionAttribute(
                        TransactionDefinition.PROPAGATION_REQUIRED,
                        List.of(new RollbackRuleAttribute(Exception.class))));
        assertThatThrownBy(saver::saveChecked).isInstanceOf(IOException.class);
        db.shows(2, "checked");
    }

    @Test
    void advice_that_is_set_later_is_the_only_boundary() {
        Database other = new Database();
        ApplicationContext context = start(Saver.class);
        Saver saver = context.getBean(Saver.class);
        assertThatThrownBy(saver::saveChecked).isInstanceOf(IOException.class);

        advisorOf(context).setAdvice(interceptorOn(other));
        saver.save();
        saver.saveBySelfCall();
        assertThatThrownBy(saver::saveChecked).isInstanceOf(IOException.class);
        db.shows(1, "checked", "a", "a", "checked");
        other.shows(3);
    }

    @Test
    void advice_that_wraps_the_interceptor_sees_every_call() {
        AtomicInteger calls = new AtomicInteger();
        ApplicationContext context = start(db, Xml.class, it -> it.register(Orders.class));
        TransactionInterceptor stock = context.getBean(TransactionInterceptor.class);
        advisorOf(context).setAdvice((MethodInterceptor) call -> {
            assertThat(call).isInstanceOf(ReflectiveMethodInvocation.class);
            calls.incrementAndGet();
            return stock.invoke(call);
        });
        fails(context.getBean(Orders.class)::place);
        assertThat(calls).hasValue(2);
        db.shows(2, "audit");
    }

    interface Saves {
        @Transactional(propagation = REQUIRES_NEW)
        void save();
    }

    static class Store extends Writes implements Saves {
        @Override
        public void save() {
            db.write("a");
        }
    }

    @ParameterizedTest
    @CsvSource({"frozen, true", "frozen, false", "opaque, true", "opaque, false"})
    @AsToday
    @NeedsProxy
    void a_frozen_or_opaque_proxy_has_one_boundary_even_across_threads(String flag, boolean classProxy) {
        start(advice("save", 200, call -> elsewhere(() -> proceed(call))).andThen(it -> {
                    it.register(Store.class);
                    configureProxies(it, Map.of(flag, true, "proxyTargetClass", classProxy));
                }))
                .getBean(Saves.class)
                .save();
        db.shows(1, "a");
    }

    static class Sealed extends Writes {
        @Transactional
        public final void save() {
            db.writeAndFail("a");
        }
    }

    @Test
    void a_final_method_on_an_opaque_proxy_reaches_the_bean() {
        fails(start(it -> {
                    it.register(Sealed.class);
                    configureProxies(it, Map.of("opaque", true));
                })
                .getBean(Sealed.class)::save);
        db.shows(1);
    }

    private static void configureProxies(AnnotationConfigApplicationContext context, Map<String, Object> properties) {
        context.addBeanFactoryPostProcessor(
                beans -> beans.getBeanDefinition(AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME)
                        .getPropertyValues()
                        .addPropertyValues(properties));
    }

    static class Decorates implements BeanPostProcessor, PriorityOrdered {
        @Override
        public int getOrder() {
            return 0;
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (!(bean instanceof Store inner)) {
                return bean;
            }
            return new Saves() {
                @Override
                public void save() {
                    inner.save();
                    inner.save();
                }
            };
        }
    }

    @Test
    @AsToday
    void a_decorator_behind_the_proxy_shares_its_boundary_with_the_bean() {
        start(Store.class, Decorates.class).getBean(Saves.class).save();
        db.shows(1, "a", "a");
    }

    @Test
    @AsToday
    void a_proxy_that_changes_its_target_has_one_boundary() {
        ApplicationContext context = start(db, WithoutSpringsAdvisor.class, it -> {
            it.registerBean("target", Store.class, definition -> definition.setScope("prototype"));
            it.registerBean("store", Saves.class, () -> {
                SimpleBeanTargetSource targets = new SimpleBeanTargetSource();
                targets.setTargetBeanName("target");
                targets.setBeanFactory(it.getBeanFactory());
                ProxyFactory factory = new ProxyFactory(Saves.class, targets);
                factory.addAdvice(interceptorOn(db));
                return (Saves) factory.getProxy();
            });
            it.registerBean(TransactionProxyFactoryBean.class, definition -> definition.setLazyInit(true));
        });
        context.getBean("store", Saves.class).save();
        db.shows(1, "a");
    }

    @Test
    @AsToday
    void so_has_a_proxy_that_is_made_by_hand_around_a_bean() {
        ProxyFactory factory = new ProxyFactory(AopTestUtils.<Saver>getUltimateTargetObject(bean(Saver.class)));
        factory.addAdvice(interceptorOn(db));
        ((Saver) factory.getProxy()).save();
        db.shows(1, "a");
    }

    static class Template {
        private int attempts;

        @Transactional
        public final int execute() {
            return step();
        }

        public int step() {
            if (++attempts == 1) {
                throw new Failure();
            }
            return attempts;
        }
    }

    /** Spring Retry's advice is an introduction too. */
    static class Retries implements IntroductionInterceptor {
        @Override
        public boolean implementsInterface(Class<?> type) {
            return type == Serializable.class;
        }

        @Override
        public Object invoke(MethodInvocation call) throws Throwable {
            try {
                return ((ProxyMethodInvocation) call).invocableClone().proceed();
            } catch (Failure first) {
                return call.proceed();
            }
        }
    }

    @Test
    @AsToday
    void the_calls_of_a_final_method_keep_the_advice_of_an_introduction() {
        Advisor retries = new DefaultIntroductionAdvisor(new Retries(), Serializable.class) {
            @Override
            public boolean matches(Class<?> type) {
                return type == Template.class;
            }
        };
        Template template = start(it -> {
                    it.register(ClassProxies.class, Template.class);
                    it.registerBean(Advisor.class, () -> retries);
                })
                .getBean(Template.class);
        assertThat(template.execute()).isEqualTo(2);
    }

    static class Portable implements Serializable {
        @Transactional
        public String name() {
            return "portable";
        }
    }

    @Test
    @AsToday
    void a_proxy_can_still_be_serialised() throws Exception {
        ProxyFactory factory = new ProxyFactory();
        factory.setTarget(new Portable());
        factory.addAdvice(
                new TransactionInterceptor((TransactionManager) null, new AnnotationTransactionAttributeSource()));
        Object proxy = startBare(it -> {
                    it.register(WithoutSpringsAdvisor.class);
                    it.registerBean("portable", Object.class, () -> factory.getProxy());
                    it.registerBean(TransactionProxyFactoryBean.class, definition -> definition.setLazyInit(true));
                })
                .getBean("portable");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new ObjectOutputStream(bytes).writeObject(proxy);
        assertThat(new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject())
                .isInstanceOfSatisfying(
                        Portable.class, copy -> assertThat(copy.name()).isEqualTo("portable"));
    }

    @EnableTxWeave
    @EnableAspectJAutoProxy
    static class WithoutSpringsAdvisor {}

    @Test
    void an_advisor_of_the_applications_own_is_the_only_one() {
        Database other = new Database();
        ApplicationContext context = start(db, WithoutSpringsAdvisor.class, it -> {
            it.register(Saver.class);
            it.registerBean(Advisor.class, () -> new TransactionAttributeSourceAdvisor(interceptorOn(other)));
        });
        Saver saver = context.getBean(Saver.class);
        saver.save();
        saver.saveBySelfCall();
        assertThatThrownBy(saver::saveChecked).isInstanceOf(IOException.class);
        db.shows(0, "a", "a", "checked");
        other.shows(3);
        assertThat(warnings.messages()).isEmpty();
    }

    @Test
    void advice_by_method_name_keeps_its_methods_and_the_annotation_gets_the_rest() {
        Database other = new Database();
        TransactionInterceptor byName = interceptorOn(other);
        NameMatchTransactionAttributeSource names = new NameMatchTransactionAttributeSource();
        names.addTransactionalMethod("save", new DefaultTransactionAttribute());
        byName.setTransactionAttributeSource(names);
        Saver saver = start(db, WithoutSpringsAdvisor.class, it -> {
                    it.register(Saver.class);
                    NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(byName);
                    advisor.setMappedName("save");
                    it.registerBean(Advisor.class, () -> advisor);
                })
                .getBean(Saver.class);
        saver.save();
        other.shows(1);
        db.shows(0, "a");
        assertThatThrownBy(saver::saveChecked).isInstanceOf(IOException.class);
        db.shows(1, "a", "checked");
    }

    @Test
    void so_is_an_interceptor_that_is_given_to_beans_by_their_names() {
        Saver saver = start(db, WithoutSpringsAdvisor.class, it -> {
                    it.registerBean("saver", Saver.class);
                    it.registerBean("own", TransactionInterceptor.class, () -> interceptorOn(db));
                    it.registerBean(
                            BeanNameAutoProxyCreator.class,
                            definition -> definition
                                    .getPropertyValues()
                                    .add("beanNames", "saver")
                                    .add("interceptorNames", "own"));
                })
                .getBean(Saver.class);
        saver.save();
        saver.saveBySelfCall();
        db.shows(2, "a", "a");
    }

    static class Sneaky extends Writes {
        @Transactional
        public void save() {
            db.write("a");
            Sneaky.<RuntimeException>raise(new IOException());
        }

        public void saveBySelfCall() {
            save();
        }

        @SuppressWarnings("unchecked")
        private static <T extends Throwable> void raise(Throwable failure) throws T {
            throw (T) failure;
        }
    }

    @Test
    @AsToday
    @NeedsProxy
    void an_undeclared_checked_exception_rolls_back_through_spring_5s_class_proxy() {
        assertThatThrownBy(bean(Sneaky.class)::save).isInstanceOf(UndeclaredThrowableException.class);
        db.shows(1, springMajorVersion() == 5 ? new String[0] : new String[] {"a"});
    }

    @Test
    void and_commits_on_a_self_call() {
        assertThatThrownBy(bean(Sneaky.class)::saveBySelfCall).isInstanceOf(Exception.class);
        db.shows(1, "a");
    }
}
