package io.github.txweave.internal.context;

import io.github.txweave.internal.runtime.HandOver;
import io.github.txweave.internal.runtime.Reports;
import io.github.txweave.internal.runtime.TransactionAdvice;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Map;
import org.aopalliance.aop.Advice;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Prepares a context's transaction advisors to work with woven classes. */
final class Advisors {
    private final ConfigurableListableBeanFactory beanFactory;
    private final ProxyPolicy policy;
    private final boolean aspectMode;
    private final Map<Advisor, TransactionAdvice> prepared = Collections.synchronizedMap(new IdentityHashMap<>());

    Advisors(ConfigurableListableBeanFactory beanFactory, ProxyPolicy policy, boolean aspectMode) {
        this.beanFactory = beanFactory;
        this.policy = policy;
        this.aspectMode = aspectMode;
    }

    TransactionAdvice adviceOf(String advisorName) {
        return prepare(beanFactory.getBean(advisorName, BeanFactoryTransactionAttributeSourceAdvisor.class));
    }

    /** Makes the advisor hand over to woven methods, and pass by the beans that are to have no proxy. */
    TransactionAdvice prepare(BeanFactoryTransactionAttributeSourceAdvisor advisor) {
        // Outside the lock, since it may create a bean.
        Advice original = advisor.getAdvice();
        return prepared.computeIfAbsent(advisor, key -> {
            HandOver handOver = handOverFor(original);
            advisor.setAdvice(handOver);
            if (beanFactory.getBeanNamesForType(BeanFactoryTransactionAttributeSourceAdvisor.class, true, false).length
                    == 1) {
                advisor.setClassFilter(policy.narrow(advisor.getPointcut().getClassFilter(), handOver.advice()));
            } else if (prepared.isEmpty()) {
                Reports.LOG.warn(
                        "The context has several transaction advisors. Woven beans keep their proxies, and calls that miss the"
                                + " proxy get a transaction from one advisor only: Spring's own, or else the first.");
            }
            return handOver.advice();
        });
    }

    private HandOver handOverFor(Advice advice) {
        if (advice instanceof HandOver inherited) {
            return inherited;
        }
        if (advice instanceof TransactionInterceptor interceptor) {
            return TransactionAdvice.around(interceptor, new EmbeddedValueResolver(beanFactory), aspectMode);
        }
        throw new IllegalStateException(
                "The context's transaction advice is a " + advice.getClass().getName()
                        + ", and txweave can only work with a TransactionInterceptor. Extend that class, or set"
                        + " txweave.enabled=false.");
    }
}
