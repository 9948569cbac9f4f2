package io.github.txweave.internal.runtime;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A woven method, and the way to its moved body. It belongs to no context. */
final class WovenMethod {
    private static final Set<String> PRE_DESTROY =
            Set.of("jakarta.annotation.PreDestroy", "javax.annotation.PreDestroy");

    private final Method method;
    private final int index;
    private final MethodHandle dispatcher;
    private final AtomicBoolean warned = new AtomicBoolean();

    WovenMethod(Method method, int index, MethodHandle dispatcher) {
        this.method = method;
        this.index = index;
        this.dispatcher = dispatcher;
    }

    Method method() {
        return method;
    }

    @Nullable
    Object runBody(@Nullable Object self, @Nullable Object[] arguments) throws Throwable {
        return (Object) dispatcher.invokeExact(index, self, arguments);
    }

    boolean isPreDestroy() {
        for (Annotation annotation : method.getDeclaredAnnotations()) {
            if (PRE_DESTROY.contains(annotation.annotationType().getName())) {
                return true;
            }
        }
        return false;
    }

    /** Says, once, that this method runs without the transaction that it declares. */
    void warnRunsPlain(String reason, String remedy) {
        if (!warned.get() && warned.compareAndSet(false, true)) {
            Reports.runsPlain(method, reason, remedy);
        }
    }
}
