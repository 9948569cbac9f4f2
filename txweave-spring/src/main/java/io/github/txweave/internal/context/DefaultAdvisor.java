package io.github.txweave.internal.context;

import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/**
 * The advisor for a context that declares none. It keeps its source and interceptor to itself, since as beans they
 * could collide with the user's own.
 */
public final class DefaultAdvisor extends BeanFactoryTransactionAttributeSourceAdvisor {
    private @Nullable TransactionAttributeSource source;
    private @Nullable String managerName;

    public void setSource(TransactionAttributeSource source) {
        this.source = source;
    }

    public void setManagerName(String managerName) {
        this.managerName = managerName;
    }

    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        super.setBeanFactory(beanFactory);
        AutowireCapableBeanFactory initialiser = (AutowireCapableBeanFactory) beanFactory;
        TransactionAttributeSource attributes = source != null
                ? source
                : (TransactionAttributeSource) initialiser.initializeBean(
                        new AnnotationTransactionAttributeSource(false), "txweaveAttributeSource");
        TransactionInterceptor interceptor = new TransactionInterceptor();
        interceptor.setTransactionAttributeSource(attributes);
        interceptor.setTransactionManagerBeanName(managerName);
        beanFactory
                .getBeanProvider(TransactionManagementConfigurer.class)
                .ifAvailable(user -> interceptor.setTransactionManager(user.annotationDrivenTransactionManager()));
        setTransactionAttributeSource(attributes);
        setAdvice((Advice) initialiser.initializeBean(interceptor, "txweaveTransactionInterceptor"));
    }
}
