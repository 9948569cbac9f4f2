package boot;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.annotation.Transactional;

/** {@link #place} must keep its audit row and lose its order. */
class Orders {
    @Autowired
    private Journal journal;

    @Transactional
    public void place() {
        audit();
        journal.write("order");
        throw new IllegalStateException();
    }

    @Transactional(propagation = REQUIRES_NEW)
    public void audit() {
        journal.write("audit");
    }

    @Transactional
    static void purge(Journal journal) {
        journal.write("purge");
        throw new IllegalStateException();
    }
}
