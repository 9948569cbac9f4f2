package io.github.txweave.internal.context;

import io.github.txweave.internal.runtime.WovenContext;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;

/** The first post-processor that each bean meets: it ties a woven bean to this context. */
final class Binder implements SmartInstantiationAwareBeanPostProcessor, MergedBeanDefinitionPostProcessor {
    private final ConfigurableListableBeanFactory beanFactory;
    private final WovenContext context;
    private final Advisors advisors;
    private final ProxyPolicy policy;
    private final Verification verification;

    Binder(
            ConfigurableListableBeanFactory beanFactory,
            WovenContext context,
            Advisors advisors,
            ProxyPolicy policy,
            Verification verification) {
        this.beanFactory = beanFactory;
        this.context = context;
        this.advisors = advisors;
        this.policy = policy;
        this.verification = verification;
    }

    @Override
    public void postProcessMergedBeanDefinition(RootBeanDefinition definition, Class<?> beanClass, String beanName) {
        String destroyMethod = definition.getDestroyMethodName();
        if (destroyMethod != null) {
            context.addDestroyMethod(beanClass, destroyMethod);
        }
    }

    /**
     * Binds before injection, since in a circular reference another bean may call this one that early. An object that
     * is only autowired comes by here too; it is not in creation, and stays plain.
     */
    @Override
    public boolean postProcessAfterInstantiation(Object bean, String beanName) {
        if (WovenContext.hasWovenMethods(bean.getClass()) && beanFactory.isCurrentlyInCreation(beanName)) {
            bind(bean, beanName);
        }
        return true;
    }

    /** The first stop for a record, an inner bean and an object passed to {@code initializeBean}. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, String beanName) {
        bind(bean, beanName);
        return bean;
    }

    @Override
    public Object getEarlyBeanReference(Object bean, String beanName) {
        if (bind(bean, beanName)) {
            policy.beforeProxying(bean.getClass(), beanName);
        }
        return bean;
    }

    /** The only stop for a {@code FactoryBean}'s product. */
    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        if (bean instanceof BeanFactoryTransactionAttributeSourceAdvisor advisor) {
            advisors.prepare(advisor);
        }
        if (!isTestInstance(beanName)) {
            verification.saw(bean, beanName);
        }
        if (bind(bean, beanName)) {
            context.initialised(bean);
            policy.beforeProxying(bean.getClass(), beanName);
        }
        return bean;
    }

    void beforeProxyingType(Class<?> beanClass, String beanName) {
        if (WovenContext.hasWovenMethods(beanClass)) {
            policy.beforeProxying(beanClass, beanName);
        }
    }

    void afterProxying(String beanName) {
        policy.afterProxying(beanName);
    }

    /** Binds a copy that a later post-processor put in a bean's place, such as a spy. A decorator is no bean. */
    void bindReplacement(Object replacement, String beanName, boolean initialised) {
        if (context.knows(replacement.getClass()) && bind(replacement, beanName) && initialised) {
            context.initialised(replacement);
        }
    }

    private boolean bind(Object bean, String beanName) {
        return context.bind(bean, isTestInstance(beanName));
    }

    /** The test framework initialises test instances under this suffix, to keep proxies off them. */
    private static boolean isTestInstance(String beanName) {
        return beanName.endsWith(AutowireCapableBeanFactory.ORIGINAL_INSTANCE_SUFFIX);
    }
}
