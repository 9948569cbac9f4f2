package benchmarks;

import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.DefaultTransactionStatus;

/** A real Spring transaction manager that does no I/O. */
public class CountingManager extends AbstractPlatformTransactionManager {
    private long begun;

    long begun() {
        return begun;
    }

    void requireBegun(long expected) {
        if (begun != expected) {
            throw new IllegalStateException(begun + " transactions began, and " + expected + " should have");
        }
    }

    @Override
    protected Object doGetTransaction() {
        return this;
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {
        begun++;
    }

    @Override
    protected void doCommit(DefaultTransactionStatus status) {}

    @Override
    protected void doRollback(DefaultTransactionStatus status) {}
}
