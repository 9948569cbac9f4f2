package io.github.txweave.internal.context;

import io.github.txweave.internal.runtime.HandOver;
import io.github.txweave.internal.runtime.Reports;
import io.github.txweave.internal.runtime.WovenContext;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;

/**
 * The last post-processor that each bean meets, with its proxy complete. Being a merged-definition post-processor
 * without an order is what puts it last.
 */
public final class ProxyFinisher
        implements SmartInstantiationAwareBeanPostProcessor, MergedBeanDefinitionPostProcessor, BeanFactoryAware {
    private @Nullable Binder binder;

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        binder = Registrar.binderOf(beanFactory);
    }

    @Override
    public void postProcessMergedBeanDefinition(RootBeanDefinition definition, Class<?> beanClass, String beanName) {}

    @Override
    public Object getEarlyBeanReference(Object bean, String beanName) {
        return finish(bean, beanName, false);
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String beanName) {
        return finish(bean, beanName, true);
    }

    private Object finish(Object bean, String beanName, boolean initialised) {
        if (binder == null) {
            return bean;
        }
        binder.afterProxying(beanName);
        if (!(bean instanceof SpringProxy)) {
            binder.bindReplacement(bean, beanName, initialised);
        } else if (bean instanceof Advised proxy) {
            finishProxies(proxy, beanName, initialised, binder);
        }
        return bean;
    }

    /** Works inwards to the transaction proxy. Whatever it stands before is a bean of this context. */
    private static void finishProxies(Advised proxy, String beanName, boolean initialised, Binder binder) {
        Object target = AopProxyUtils.getSingletonTarget(proxy);
        Advisor[] advisors = proxy.getAdvisors();
        for (int i = advisors.length - 1; i >= 0; i--) {
            if (advisors[i] instanceof BeanFactoryTransactionAttributeSourceAdvisor advisor
                    && advisor.getAdvice() instanceof HandOver handOver) {
                if (target != null && !(target instanceof SpringProxy)) {
                    binder.bindReplacement(target, beanName, initialised);
                }
                if (i < advisors.length - 1 && mayReachWovenMethod(proxy)) {
                    markInnermost(proxy, advisor, handOver, beanName);
                }
                return;
            }
        }
        if (target instanceof Advised inner) {
            finishProxies(inner, beanName, initialised, binder);
        }
    }

    private static boolean mayReachWovenMethod(Advised proxy) {
        return WovenContext.hasWovenMethods(AopProxyUtils.ultimateTargetClass(proxy));
    }

    /** Advice inside the transaction may proceed later or on another thread, where the hand-over's mark is not. */
    private static void markInnermost(Advised proxy, PointcutAdvisor transactions, HandOver handOver, String beanName) {
        if (proxy.isFrozen()) {
            Reports.LOG.warn("The proxy of bean '" + beanName + "' is frozen and has advice inside its transaction."
                    + " If that advice proceeds on another thread, the call gets a second boundary there."
                    + " Do not freeze the proxy, or order that advice before the transaction.");
        } else if (!(proxy.getAdvisors()[proxy.getAdvisorCount() - 1] instanceof MarkAdvisor)) {
            proxy.addAdvisor(new MarkAdvisor(transactions.getPointcut(), handOver.innermostMark()));
        }
    }

    private static final class MarkAdvisor extends DefaultPointcutAdvisor {
        MarkAdvisor(Pointcut pointcut, Advice advice) {
            super(pointcut, advice);
        }
    }
}
