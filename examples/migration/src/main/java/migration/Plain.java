package migration;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.transaction.annotation.Transactional;

/** After: what each workaround was meant to say. */
class Plain implements Checkout {
    private final Journal journal;

    Plain(Journal journal) {
        this.journal = journal;
    }

    @Override
    @Transactional
    public void place() {
        audit();
        journal.writeAndFail("order");
    }

    @Transactional(propagation = REQUIRES_NEW)
    private void audit() {
        journal.write("audit");
    }
}
