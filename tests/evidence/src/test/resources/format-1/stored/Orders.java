package stored;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.util.List;
import java.util.concurrent.Callable;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The source of the class files beside it. Each method returns the name of its transaction. */
public class Orders implements Callable<List<String>>, Audits {
    @Override
    @Transactional
    public List<String> call() {
        return List.of(name(), hidden(1, 2), sealed(), shared(), byDefault());
    }

    @Transactional(propagation = REQUIRES_NEW)
    private String hidden(long whole, double fraction) {
        return name() + " " + whole + " " + fraction;
    }

    @Transactional(propagation = REQUIRES_NEW)
    final String sealed() {
        return name();
    }

    @Transactional(propagation = REQUIRES_NEW)
    static String shared() {
        return name();
    }

    static String name() {
        return TransactionSynchronizationManager.getCurrentTransactionName().replaceFirst(".*\\.", "");
    }
}

interface Audits {
    @Transactional(propagation = REQUIRES_NEW)
    default String byDefault() {
        return Orders.name();
    }
}
