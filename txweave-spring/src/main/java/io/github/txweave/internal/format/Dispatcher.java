package io.github.txweave.internal.format;

import org.jspecify.annotations.Nullable;

/** Runs the moved bodies of one class, by their index. */
public interface Dispatcher {

    @Nullable
    Object run(int index, @Nullable Object self, @Nullable Object[] arguments) throws Throwable;
}
