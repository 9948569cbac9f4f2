package io.github.txweave.internal.runtime;

import org.jspecify.annotations.Nullable;

/** A way to run one woven method's body. */
@FunctionalInterface
interface Route {
    /** {@code self} is null for a static method. */
    @Nullable
    Object call(@Nullable Object self, @Nullable Object[] arguments) throws Throwable;
}
