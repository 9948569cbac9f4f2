package io.github.txweave.internal.runtime;

import java.lang.reflect.Method;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** What Spring says about one method of one class. Compared by identity. */
final class Boundary {
    private final Method implementation;
    private final Method declaration;
    private final Class<?> targetClass;
    private final @Nullable TransactionAttribute attribute;
    private final @Nullable String classAnnotation;
    private final TransactionAdvice advice;
    private final MethodInterceptor interceptor;

    /**
     * @param declaration the method to show Spring, for it to find the attribute
     * @param onClass whether the attribute comes from a class and not from a method
     */
    Boundary(
            TransactionAdvice advice,
            Method implementation,
            Method declaration,
            Class<?> targetClass,
            @Nullable TransactionAttribute attribute,
            boolean onClass) {
        this.implementation = implementation;
        this.declaration = declaration;
        this.targetClass = targetClass;
        this.attribute = attribute;
        this.classAnnotation = onClass ? settings(attribute) : null;
        this.advice = advice;
        this.interceptor = advice.interceptorFor(this);
    }

    /** The context's interceptor, for this method alone. */
    MethodInterceptor interceptor() {
        return interceptor;
    }

    /** Whether that advice finds this very attribute, by whichever declaration its proxy was called. */
    @SuppressWarnings("ReferenceEquality")
    boolean isFoundBy(TransactionAdvice other) {
        return advice == other && declaration == implementation;
    }

    Method implementation() {
        return implementation;
    }

    Method declaration() {
        return declaration;
    }

    Class<?> targetClass() {
        return targetClass;
    }

    @Nullable
    TransactionAttribute attribute() {
        return attribute;
    }

    boolean isTransactional() {
        return attribute != null;
    }

    boolean isOnClass() {
        return classAnnotation != null;
    }

    @SuppressWarnings("ReferenceEquality")
    boolean hasSameClassAnnotation(Boundary other) {
        return classAnnotation != null && classAnnotation == other.classAnnotation;
    }

    boolean suspends() {
        return attribute != null
                && attribute.getPropagationBehavior() == TransactionDefinition.PROPAGATION_NOT_SUPPORTED;
    }

    /** Spring's attributes define equality by this text. Interned, so that equal ones are the same. */
    private static String settings(@Nullable TransactionAttribute attribute) {
        return attribute instanceof DefaultTransactionAttribute
                ? attribute.toString().intern()
                : "";
    }
}
