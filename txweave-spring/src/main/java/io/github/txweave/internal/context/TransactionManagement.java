package io.github.txweave.internal.context;

import io.github.txweave.internal.advice.ContextAdvisors;
import io.github.txweave.internal.advice.DefaultAdvisor;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.framework.autoproxy.InfrastructureAdvisorAutoProxyCreator;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;

/** Finds a context's annotation-driven transaction management, or turns it on. */
final class TransactionManagement {
    private static final String ADVISOR = ContextAdvisors.SPRINGS_OWN;
    private static final String LISTENER_FACTORY =
            TransactionManagementConfigUtils.TRANSACTIONAL_EVENT_LISTENER_FACTORY_BEAN_NAME;

    private TransactionManagement() {}

    /**
     * False when the context is to stay without.
     *
     * @param requested whether the user asked by {@code @EnableTxWeave}. That stands for
     *     {@code @EnableTransactionManagement} too, so it must not lapse when txweave is not {@code enabled}
     */
    static boolean ensure(ConfigurableListableBeanFactory beanFactory, boolean requested, boolean enabled) {
        if (beanFactory.containsBeanDefinition(ADVISOR)
                || beanFactory.getBeanNamesForType(BeanFactoryTransactionAttributeSourceAdvisor.class, true, false)
                                .length
                        > 0) {
            return true;
        }
        BeanDefinitionRegistry registry = (BeanDefinitionRegistry) beanFactory;
        if (AspectMode.isConfigured(beanFactory)) {
            if (enabled) {
                AspectMode.takeOver(beanFactory, registerDefaultAdvisor(registry));
            }
            return enabled;
        }
        if (usesAdvisorOfParent(beanFactory)) {
            return true;
        }
        boolean wanted = requested || (enabled && new ContextAdvisors(beanFactory).hasBean(TransactionManager.class));
        if (wanted) {
            registerDefaultAdvisor(registry);
        }
        return wanted;
    }

    private static BeanDefinition registerDefaultAdvisor(BeanDefinitionRegistry registry) {
        BeanDefinition advisor = Registrar.infrastructure(DefaultAdvisor.class);
        AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
        registry.registerBeanDefinition(ADVISOR, advisor);
        if (!registry.containsBeanDefinition(LISTENER_FACTORY)) {
            registry.registerBeanDefinition(LISTENER_FACTORY, Registrar.infrastructure(DefaultListenerFactory.class));
        }
        return advisor;
    }

    /** A child that proxies for aspects picks up its ancestors' advisors. One for infrastructure alone does not. */
    private static boolean usesAdvisorOfParent(ConfigurableListableBeanFactory beanFactory) {
        String creator = AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME;
        return beanFactory.containsBean(ADVISOR)
                && beanFactory.containsBeanDefinition(creator)
                && !InfrastructureAdvisorAutoProxyCreator.class
                        .getName()
                        .equals(beanFactory.getBeanDefinition(creator).getBeanClassName());
    }
}
