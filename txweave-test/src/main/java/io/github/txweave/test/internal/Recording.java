package io.github.txweave.test.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.ReactiveTransaction;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** Listens to transaction managers, on all threads. */
public final class Recording implements TransactionExecutionListener {
    private final List<Entry> outermost = new ArrayList<>();
    private final List<Entry> open = new ArrayList<>();

    public synchronized List<Recorded> snapshot() {
        return outermost.stream().map(Entry::snapshot).toList();
    }

    public synchronized void clear() {
        outermost.clear();
        open.clear();
    }

    @Override
    public synchronized void afterBegin(TransactionExecution transaction, @Nullable Throwable failure) {
        Entry entry = new Entry(transaction);
        List<Entry> siblings = outermost;
        // A reactive transaction belongs to no thread, so nothing tells what it is nested in.
        for (Entry outer : transaction instanceof ReactiveTransaction ? List.<Entry>of() : open) {
            if (outer.thread == entry.thread) {
                siblings = outer.inner;
            }
        }
        siblings.add(entry);
        open.add(entry);
        if (failure != null) {
            end(transaction, "failed to begin");
        }
    }

    @Override
    public void afterCommit(TransactionExecution transaction, @Nullable Throwable failure) {
        end(transaction, failure == null ? Recorded.COMMITTED : "failed to commit");
    }

    @Override
    public void afterRollback(TransactionExecution transaction, @Nullable Throwable failure) {
        end(transaction, failure == null ? Recorded.ROLLED_BACK : "failed to roll back");
    }

    private synchronized void end(TransactionExecution transaction, String outcome) {
        open.stream().filter(entry -> entry.transaction == transaction).forEach(entry -> entry.outcome = outcome);
        open.removeIf(entry -> entry.transaction == transaction);
    }

    private static final class Entry {
        final TransactionExecution transaction;
        final Thread thread = Thread.currentThread();
        final List<Entry> inner = new ArrayList<>();
        String outcome = "still open";

        Entry(TransactionExecution transaction) {
            this.transaction = transaction;
        }

        Recorded snapshot() {
            return new Recorded(
                    transaction.getTransactionName(),
                    outcome,
                    inner.stream().map(Entry::snapshot).toList());
        }
    }
}
