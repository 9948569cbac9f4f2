package io.github.txweave.internal.call;

import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;

/** A way to run one woven method's body. */
public interface Route {

    /** {@code self} is the body's {@code this}: the bean, its proxy, or null for a static method. */
    @Nullable
    Object call(@Nullable Object self, @Nullable Object[] arguments) throws Throwable;

    /** The same call in two steps: the caller invokes the result itself, which can save it a stack frame. */
    default MethodInterceptor begin(@Nullable Object self, @Nullable Object[] arguments) {
        return none -> call(self, arguments);
    }
}
