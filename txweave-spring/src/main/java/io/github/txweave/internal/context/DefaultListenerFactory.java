package io.github.txweave.internal.context;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.advice.ContextAdvisors;
import io.github.txweave.internal.advice.DefaultAdvisor;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.EventListenerFactory;
import org.springframework.core.Ordered;
import org.springframework.transaction.event.TransactionalEventListenerFactory;
import org.springframework.util.ClassUtils;

/** Spring's support for {@code @TransactionalEventListener}, which comes and goes with the {@link DefaultAdvisor}. */
public final class DefaultListenerFactory implements EventListenerFactory, Ordered, BeanFactoryAware {
    /** The one that {@code @EnableTransactionManagement} registers since Spring 6.1. */
    private static final String RESTRICTED =
            "org.springframework.transaction.annotation.RestrictedTransactionalEventListenerFactory";

    private final TransactionalEventListenerFactory springs = newSpringFactory();
    private @Nullable BeanFactory beanFactory;

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    @Override
    public int getOrder() {
        return springs.getOrder();
    }

    @Override
    public boolean supportsMethod(Method method) {
        return springs.supportsMethod(method)
                && !(requireNonNull(beanFactory).getBean(ContextAdvisors.SPRINGS_OWN) instanceof DefaultAdvisor advisor
                        && advisor.standsBack());
    }

    @Override
    public ApplicationListener<?> createApplicationListener(String beanName, Class<?> type, Method method) {
        return springs.createApplicationListener(beanName, type, method);
    }

    private static TransactionalEventListenerFactory newSpringFactory() {
        ClassLoader loader = TransactionalEventListenerFactory.class.getClassLoader();
        return ClassUtils.isPresent(RESTRICTED, loader)
                ? BeanUtils.instantiateClass(
                        ClassUtils.resolveClassName(RESTRICTED, loader), TransactionalEventListenerFactory.class)
                : new TransactionalEventListenerFactory();
    }
}
