package io.github.txweave.internal.advice;

import io.github.txweave.internal.access.ManagerAccess;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.transaction.ReactiveTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.util.ClassUtils;

/**
 * What to show Spring for it to find a method's attribute. The attribute itself is Spring's to keep.
 *
 * @param showsBean false when Spring must see the target class in place of the object
 * @param classAnnotation the settings, when they come from a class and not from a method
 */
public record Declaration(
        TransactionAttributeSource source,
        Method method,
        Class<?> targetClass,
        boolean showsBean,
        @Nullable String classAnnotation) {
    private static final boolean REACTIVE_STREAMS =
            ClassUtils.isPresent("org.reactivestreams.Publisher", TransactionInterceptor.class.getClassLoader());

    public @Nullable TransactionAttribute attribute() {
        return source.getTransactionAttribute(method, targetClass);
    }

    public Declaration withoutBean() {
        return new Declaration(source, method, targetClass, false, classAnnotation);
    }

    public boolean isOnClass() {
        return classAnnotation != null;
    }

    public boolean hasSameClassAnnotation(Declaration other) {
        return classAnnotation != null && classAnnotation.equals(other.classAnnotation);
    }

    public boolean suspends() {
        return propagation() == TransactionDefinition.PROPAGATION_NOT_SUPPORTED;
    }

    /** Whether a call now would open or leave a transaction. Where the manager cannot tell, it is taken to. */
    public boolean opensOrLeaves(@Nullable TransactionInterceptor interceptor) {
        int propagation = propagation();
        if (propagation == TransactionDefinition.PROPAGATION_SUPPORTS
                || propagation == TransactionDefinition.PROPAGATION_MANDATORY
                || propagation == TransactionDefinition.PROPAGATION_NEVER) {
            return false;
        }
        if (propagation == TransactionDefinition.PROPAGATION_REQUIRES_NEW
                || !(managerOf(interceptor) instanceof AbstractPlatformTransactionManager manager)) {
            return true;
        }
        boolean existing = ManagerAccess.hasTransaction(manager);
        return switch (propagation) {
            case TransactionDefinition.PROPAGATION_NOT_SUPPORTED -> existing;
            case TransactionDefinition.PROPAGATION_NESTED -> !existing || !ManagerAccess.nestsBySavepoint(manager);
            default -> !existing;
        };
    }

    /** A plain helper under a reactive class annotation: Spring would throw at a call that works today. */
    public boolean isPlainHelperOfReactiveClass(@Nullable TransactionInterceptor interceptor) {
        return REACTIVE_STREAMS
                && isOnClass()
                && managerOf(interceptor) instanceof ReactiveTransactionManager
                && ReactiveAdapterRegistry.getSharedInstance().getAdapter(method.getReturnType()) == null;
    }

    /** A method without an attribute takes things as they are. */
    private int propagation() {
        TransactionAttribute attribute = attribute();
        return attribute == null ? TransactionDefinition.PROPAGATION_SUPPORTS : attribute.getPropagationBehavior();
    }

    private @Nullable Object managerOf(@Nullable TransactionInterceptor interceptor) {
        Object manager = interceptor == null ? null : ManagerAccess.chosenBy(interceptor, attribute(), targetClass);
        Object behindProxy = manager == null ? null : AopProxyUtils.getSingletonTarget(manager);
        return behindProxy != null ? behindProxy : manager;
    }
}
