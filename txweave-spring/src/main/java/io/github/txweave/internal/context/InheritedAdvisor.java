package io.github.txweave.internal.context;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.runtime.HandOver;
import org.aopalliance.aop.Advice;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.HierarchicalBeanFactory;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** A child context's copy of the advisor that it gets from its parent, so that the parent's own stays untouched. */
public final class InheritedAdvisor extends BeanFactoryTransactionAttributeSourceAdvisor {
    @Override
    public void setBeanFactory(BeanFactory beanFactory) {
        super.setBeanFactory(beanFactory);
        BeanFactoryTransactionAttributeSourceAdvisor inherited = requireNonNull(
                        ((HierarchicalBeanFactory) beanFactory).getParentBeanFactory())
                .getBean(
                        TransactionManagementConfigUtils.TRANSACTION_ADVISOR_BEAN_NAME,
                        BeanFactoryTransactionAttributeSourceAdvisor.class);
        Advice advice = inherited.getAdvice();
        setAdvice(advice);
        setOrder(inherited.getOrder());
        setTransactionAttributeSource(
                advice instanceof HandOver handOver
                        ? handOver.advice().source()
                        : requireNonNull(((TransactionInterceptor) advice).getTransactionAttributeSource()));
    }
}
