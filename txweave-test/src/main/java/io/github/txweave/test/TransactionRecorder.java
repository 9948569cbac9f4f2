package io.github.txweave.test;

import io.github.txweave.test.internal.Recorded;
import io.github.txweave.test.internal.Recording;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.assertj.core.api.AssertProvider;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.TransactionExecutionListener;

/**
 * Records the physical transactions and savepoints that managers begin, on any thread. A call that joins a transaction
 * begins none, and does not show.
 *
 * <pre>{@code
 * assertThat(recorder).ranExactly(rolledBack("Orders.place", committed("Orders.audit")));
 * }</pre>
 */
public final class TransactionRecorder implements AssertProvider<TransactionsAssert>, AutoCloseable {
    private final Recording recording = new Recording();
    private final List<ConfigurableTransactionManager> managers;

    private TransactionRecorder(Collection<ConfigurableTransactionManager> managers) {
        this.managers = List.copyOf(managers);
        changeListeners(listeners -> listeners.add(recording));
    }

    /** Records all transaction managers of the context and its ancestors, until it is closed. */
    public static TransactionRecorder attachTo(ApplicationContext context) {
        Collection<ConfigurableTransactionManager> managers = BeanFactoryUtils.beansOfTypeIncludingAncestors(
                        context, ConfigurableTransactionManager.class)
                .values();
        if (managers.isEmpty()) {
            throw new IllegalStateException(
                    "The context " + context.getId()
                            + " has no ConfigurableTransactionManager, so there is nothing to record. Define a transaction manager in it.");
        }
        return new TransactionRecorder(managers);
    }

    /** Records one manager, until it is closed. */
    public static TransactionRecorder attachTo(ConfigurableTransactionManager manager) {
        return new TransactionRecorder(List.of(manager));
    }

    /** Forgets what has run so far, such as a test's set-up. */
    public void clear() {
        recording.clear();
    }

    /** Called by AssertJ's {@code assertThat(recorder)}. */
    @Override
    public TransactionsAssert assertThat() {
        return new TransactionsAssert(this, recording);
    }

    /** Stops recording. What was recorded can still be asserted. */
    @Override
    public void close() {
        changeListeners(listeners -> listeners.remove(recording));
    }

    /** The tree of transactions, one on each line. */
    @Override
    public String toString() {
        return Recorded.draw(recording.snapshot());
    }

    /** Swaps in a copy, since another thread may be iterating over the manager's own list. */
    private void changeListeners(Consumer<List<TransactionExecutionListener>> change) {
        synchronized (TransactionRecorder.class) {
            for (ConfigurableTransactionManager manager : managers) {
                List<TransactionExecutionListener> listeners =
                        new ArrayList<>(manager.getTransactionExecutionListeners());
                change.accept(listeners);
                manager.setTransactionExecutionListeners(listeners);
            }
        }
    }
}
