package io.github.txweave.internal.format;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import org.jspecify.annotations.Nullable;

/**
 * Reaches a woven class's dispatcher through a method handle, until it has been called often. Then it asks the class for
 * a method reference, which is slow to link, but takes less of the stack at each level of a recursion.
 */
final class HandleDispatcher implements Dispatcher {
    private static final int CALLS_BEFORE_LINKING = 16;
    private static final int GIVE_REFERENCE = -1;

    private final MethodHandle handle;
    private volatile boolean givesReference;
    private volatile Dispatcher best = this;

    /** A lost update only puts the linking off. */
    private int calls;

    HandleDispatcher(MethodHandle handle, int format) {
        this.handle = handle;
        this.givesReference = format >= 2;
    }

    Dispatcher best() {
        return best;
    }

    @Override
    public @Nullable Object run(int index, @Nullable Object self, @Nullable Object[] arguments) throws Throwable {
        if (givesReference && ++calls > CALLS_BEFORE_LINKING) {
            link();
        }
        return (Object) handle.invokeExact(index, self, arguments);
    }

    private void link() throws Throwable {
        try {
            best = (Dispatcher) requireNonNull(handle.invoke(GIVE_REFERENCE, null, null));
        } catch (LinkageError refused) {
            // The handle does the same work.
            givesReference = false;
        }
    }
}
