package stored;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** The source of the class files beside it. It tells which super calls ran in a boundary of their own. */
public class Inherited extends Parent implements Callable<List<Boolean>> {

    @Override
    @Transactional
    public List<Boolean> call() {
        Object caller = TransactionAspectSupport.currentTransactionStatus();
        return List.of(status(null) == null, super.status(caller) != caller);
    }

    /** Null when both super calls went on in this method's boundary. */
    @Override
    Object status(Object unused) {
        Object own = TransactionAspectSupport.currentTransactionStatus();
        Supplier<Object> later = () -> super.status(own);
        return super.status(own) == own && later.get() == own ? null : own;
    }
}

class Parent {
    @Transactional(propagation = REQUIRES_NEW)
    Object status(Object unused) {
        return TransactionAspectSupport.currentTransactionStatus();
    }
}
