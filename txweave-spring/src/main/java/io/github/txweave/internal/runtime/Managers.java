package io.github.txweave.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ReflectionUtils;

/** Asks an interceptor which transaction manager it would choose. */
final class Managers {
    private static final Method DETERMINE = findDetermineMethod();

    private Managers() {}

    static @Nullable Object of(TransactionInterceptor interceptor, Boundary boundary) {
        @Nullable Object[] arguments = {boundary.attribute(), boundary.targetClass()};
        return ReflectionUtils.invokeMethod(
                DETERMINE, interceptor, Arrays.copyOf(arguments, DETERMINE.getParameterCount()));
    }

    /** It takes the target class since Spring 6.2. */
    private static Method findDetermineMethod() {
        String name = "determineTransactionManager";
        Method method =
                ReflectionUtils.findMethod(TransactionInterceptor.class, name, TransactionAttribute.class, Class.class);
        if (method == null) {
            method = requireNonNull(
                    ReflectionUtils.findMethod(TransactionInterceptor.class, name, TransactionAttribute.class));
        }
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}
