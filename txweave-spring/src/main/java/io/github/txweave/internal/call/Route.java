package io.github.txweave.internal.call;

import org.jspecify.annotations.Nullable;

/** A way to run one woven method's body. */
public interface Route {

    /** {@code self} is the body's {@code this}: the bean, its proxy, or null for a static method. */
    @Nullable
    Object call(@Nullable Object self, @Nullable Object[] arguments) throws Throwable;
}
