package io.github.txweave.internal.context;

import io.github.txweave.internal.runtime.Reports;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.framework.autoproxy.InfrastructureAdvisorAutoProxyCreator;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.transaction.event.TransactionalEventListenerFactory;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;

/** Finds a context's annotation-driven transaction management, or turns it on. */
final class TransactionManagement {
    private static final String ADVISOR = TransactionManagementConfigUtils.TRANSACTION_ADVISOR_BEAN_NAME;
    private static final String LISTENER_FACTORY =
            TransactionManagementConfigUtils.TRANSACTIONAL_EVENT_LISTENER_FACTORY_BEAN_NAME;

    private TransactionManagement() {}

    /**
     * The name of the transaction advisor, or null when the context is to stay without.
     *
     * @param requested whether the user asked by {@code @EnableTxWeave}. That stands for
     *     {@code @EnableTransactionManagement} too, so it must not lapse when txweave is not {@code enabled}
     */
    static @Nullable String ensure(ConfigurableListableBeanFactory beanFactory, boolean requested, boolean enabled) {
        if (beanFactory.containsBeanDefinition(ADVISOR)) {
            return ADVISOR;
        }
        String[] handMade =
                beanFactory.getBeanNamesForType(BeanFactoryTransactionAttributeSourceAdvisor.class, true, false);
        if (handMade.length > 0) {
            return handMade[0];
        }
        BeanDefinitionRegistry registry = (BeanDefinitionRegistry) beanFactory;
        if (AspectMode.isConfigured(beanFactory)) {
            if (!enabled) {
                return null;
            }
            AspectMode.takeOver(beanFactory, registerDefaultAdvisor(registry));
            return ADVISOR;
        }
        if (usesAdvisorOfParent(beanFactory)) {
            if (enabled) {
                registry.registerBeanDefinition(ADVISOR, Registrar.infrastructure(InheritedAdvisor.class));
            }
            return ADVISOR;
        }
        if (!requested && !(enabled && hasBean(beanFactory, TransactionManager.class))) {
            return null;
        }
        if (hasBean(beanFactory, TransactionInterceptor.class)) {
            Reports.LOG.warn("txweave turned annotation-driven transaction management on, and the context has a"
                    + " TransactionInterceptor of its own. An annotated method that it advises too now gets two"
                    + " boundaries. Keep it to methods without annotations.");
        }
        registerDefaultAdvisor(registry);
        return ADVISOR;
    }

    private static BeanDefinition registerDefaultAdvisor(BeanDefinitionRegistry registry) {
        BeanDefinition advisor = Registrar.infrastructure(DefaultAdvisor.class);
        AopConfigUtils.registerAutoProxyCreatorIfNecessary(registry);
        registry.registerBeanDefinition(ADVISOR, advisor);
        if (!registry.containsBeanDefinition(LISTENER_FACTORY)) {
            registry.registerBeanDefinition(LISTENER_FACTORY, Registrar.infrastructure(listenerFactory()));
        }
        return advisor;
    }

    /** The one that {@code @EnableTransactionManagement} registers, which Spring 6.1 made stricter. */
    private static Class<?> listenerFactory() {
        String restricted = "org.springframework.transaction.annotation.RestrictedTransactionalEventListenerFactory";
        ClassLoader loader = TransactionalEventListenerFactory.class.getClassLoader();
        return ClassUtils.isPresent(restricted, loader)
                ? ClassUtils.resolveClassName(restricted, loader)
                : TransactionalEventListenerFactory.class;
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

    private static boolean hasBean(ListableBeanFactory beanFactory, Class<?> type) {
        return BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beanFactory, type, true, false).length > 0;
    }
}
