package io.github.txweave.internal.context;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;
import org.springframework.core.PriorityOrdered;

/**
 * Ahead-of-time processing generates proxy classes from types alone, and asks only the post-processors that are beans.
 * This one goes before the auto-proxy creator there, in the {@link Binder}'s place.
 */
public final class AotProxyTypes
        implements SmartInstantiationAwareBeanPostProcessor, PriorityOrdered, BeanFactoryAware {
    private @Nullable Binder binder;

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        binder = Registrar.binderOf(beanFactory);
    }

    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public Class<?> determineBeanType(Class<?> beanClass, String beanName) {
        if (binder != null) {
            binder.beforeProxyingType(beanClass, beanName);
        }
        return beanClass;
    }
}
