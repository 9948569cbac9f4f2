package io.github.txweave.internal.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A woven method, and the way to its moved body. It belongs to no context. */
final class WovenMethod {
    private final Method method;
    private final int index;
    private final boolean canRunOnProxy;
    private final MethodHandle dispatcher;
    private final AtomicBoolean warned = new AtomicBoolean();

    WovenMethod(Method method, int index, boolean canRunOnProxy, MethodHandle dispatcher) {
        this.canRunOnProxy = canRunOnProxy;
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

    /** Whether the weaver found that the body needs none of its object's fields. */
    boolean canRunOnProxy() {
        return canRunOnProxy;
    }

    /** Says, once, that this method runs without the transaction that it declares. */
    void warnRunsPlain(String reason, String remedy) {
        if (!warned.get()) {
            warnOnce("gets no transaction from txweave: " + reason + ". " + remedy + ".");
        }
    }

    void warnOnce(String restOfSentence) {
        if (warned.compareAndSet(false, true)) {
            Reports.LOG.warn(Reports.name(method) + " " + restOfSentence);
        }
    }
}
