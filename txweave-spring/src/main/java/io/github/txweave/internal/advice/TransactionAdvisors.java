package io.github.txweave.internal.advice;

import io.github.txweave.internal.access.Wrapped;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.aspectj.InstantiationModelAwarePointcutAdvisor;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Recognises the advisors that open transactions, of whatever kind they are. */
public final class TransactionAdvisors {

    private TransactionAdvisors() {}

    public static boolean isOne(Advisor advisor) {
        if (hasSourcePointcut(advisor)) {
            return true;
        }
        // Asking that one for its advice could instantiate a per-target aspect.
        return !(advisor instanceof InstantiationModelAwarePointcutAdvisor)
                && Wrapped.interceptorIn(advisor.getAdvice()) != null;
    }

    /** Whether it goes by annotations, and not by method names as {@code <tx:advice>} does. */
    static boolean readsAnnotations(Advisor advisor) {
        if (advisor instanceof BeanFactoryTransactionAttributeSourceAdvisor) {
            return true;
        }
        TransactionAttributeSource source = sourceOf(advisor.getAdvice());
        return source != null && Wrapped.parserIn(source) != null;
    }

    /** Whether a proxy that has this advisor leaves nothing for txweave to add to the method's transaction. */
    static boolean covers(Advisor advisor, Method method, Class<?> targetClass) {
        if (!matches(advisor, method, targetClass)) {
            return false;
        }
        TransactionAttributeSource source = hasSourcePointcut(advisor) ? null : sourceOf(advisor.getAdvice());
        return source == null
                || source.getTransactionAttribute(method, targetClass) != null
                // It has read the annotations and decided against, as a repository without default transactions does.
                || (Modifier.isPublic(method.getModifiers()) && readsAnnotations(advisor));
    }

    static boolean matches(Advisor advisor, Method method, Class<?> targetClass) {
        return !(advisor instanceof PointcutAdvisor selective)
                || selective.getPointcut().getMethodMatcher().matches(method, targetClass);
    }

    static boolean accepts(Advisor advisor, Class<?> targetClass) {
        return !(advisor instanceof PointcutAdvisor selective)
                || selective.getPointcut().getClassFilter().matches(targetClass);
    }

    /** Whether its pointcut is no more than "has a transaction attribute". */
    static boolean hasSourcePointcut(Advisor advisor) {
        return advisor instanceof BeanFactoryTransactionAttributeSourceAdvisor
                || advisor instanceof TransactionAttributeSourceAdvisor;
    }

    /** Null when the advice hides it. */
    public static @Nullable TransactionAttributeSource sourceOf(Advice advice) {
        TransactionInterceptor interceptor = Wrapped.interceptorIn(advice);
        return interceptor == null ? null : interceptor.getTransactionAttributeSource();
    }
}
