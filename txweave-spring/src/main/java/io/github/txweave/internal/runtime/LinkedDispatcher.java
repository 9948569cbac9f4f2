package io.github.txweave.internal.runtime;

import io.github.txweave.internal.format.Dispatcher;
import org.jspecify.annotations.Nullable;

/** The type of the method reference that a dispatcher of format 2 gives to itself. */
public interface LinkedDispatcher extends Dispatcher {

    /** Woven classes contain this name, so it has to stay even if the one above changes. */
    @Override
    @Nullable
    Object run(int index, @Nullable Object self, @Nullable Object[] arguments) throws Throwable;
}
