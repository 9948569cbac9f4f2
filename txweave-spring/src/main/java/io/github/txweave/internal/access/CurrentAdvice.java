package io.github.txweave.internal.access;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** Spring's own record of the innermost transaction advice on this thread. It is a subclass only to be let at that. */
public final class CurrentAdvice extends TransactionAspectSupport {

    private CurrentAdvice() {}

    /** A new object each time that any transaction interceptor runs, or null. */
    public static @Nullable Object token() {
        return currentTransactionInfo();
    }

    public static boolean isFor(Object token, Method method, Class<?> targetClass) {
        String name = ((TransactionInfo) token).getJoinpointIdentification();
        String type = targetClass.getName();
        return name.length() == type.length() + 1 + method.getName().length()
                && name.startsWith(type)
                && name.endsWith(method.getName());
    }
}
