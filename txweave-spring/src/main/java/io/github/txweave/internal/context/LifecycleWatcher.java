package io.github.txweave.internal.context;

import io.github.txweave.internal.binding.Settings;
import io.github.txweave.internal.format.Declarations;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.lifecycle.Availability;
import io.github.txweave.internal.lifecycle.Creations;
import io.github.txweave.internal.lifecycle.ShutdownOrder;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.transaction.TransactionManager;

/** Tells those who keep starting and stopping safe about each bean that is created or destroyed. */
final class LifecycleWatcher implements ContextProcessor, DestructionAwareBeanPostProcessor {
    private final Creations creations;
    private final Availability availability;
    private final ShutdownOrder shutdownOrder;
    private final Settings settings;

    LifecycleWatcher(Creations creations, Availability availability, ShutdownOrder shutdownOrder, Settings settings) {
        this.settings = settings;
        this.creations = creations;
        this.availability = availability;
        this.shutdownOrder = shutdownOrder;
    }

    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> beanClass, String beanName) {
        creations.began(beanName);
        return null;
    }

    /** Spring skips the step before when it tries a bean a second time. */
    @Override
    public boolean postProcessAfterInstantiation(Object bean, String beanName) {
        creations.began(beanName);
        return true;
    }

    @Override
    public Object getEarlyBeanReference(Object bean, String beanName) {
        creations.handingOutEarly(beanName);
        return bean;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, @Nullable String beanName) {
        if (WovenHierarchy.of(bean.getClass()) != null && !settings.observes(bean.getClass())) {
            shutdownOrder.wovenBeanExists();
        }
        if (beanName != null) {
            creations.finished(beanName);
            shutdownOrder.created(beanName, bean);
        }
        return bean;
    }

    /** An aspect with nothing to destroy stays usable to the end, as it does for a proxy. */
    @Override
    public boolean requiresDestruction(Object bean) {
        return bean instanceof TransactionManager || Declarations.isAspectWithDestroyCallback(bean.getClass());
    }

    @Override
    public void postProcessBeforeDestruction(Object bean, String beanName) {
        availability.destroying(beanName);
    }
}
