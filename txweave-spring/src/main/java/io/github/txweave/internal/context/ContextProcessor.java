package io.github.txweave.internal.context;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.config.SmartInstantiationAwareBeanPostProcessor;

/**
 * A post-processor that serves one context. Spring Batch copies a parent's post-processors into its children, except
 * those that are aware of their factory, as the auto-proxy creator is.
 */
interface ContextProcessor extends SmartInstantiationAwareBeanPostProcessor, BeanFactoryAware {

    @Override
    default void setBeanFactory(BeanFactory beanFactory) {}
}
