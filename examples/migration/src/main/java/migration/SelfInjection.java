package migration;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.context.annotation.Lazy;
import org.springframework.transaction.annotation.Transactional;

/** Before: the bean has its own proxy injected. */
class SelfInjection implements Checkout {
    private final Journal journal;
    private final SelfInjection self;

    SelfInjection(Journal journal, @Lazy SelfInjection self) {
        this.journal = journal;
        this.self = self;
    }

    @Override
    @Transactional
    public void place() {
        self.audit();
        journal.writeAndFail("order");
    }

    @Transactional(propagation = REQUIRES_NEW)
    public void audit() {
        journal.write("audit");
    }
}
