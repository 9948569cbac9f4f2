package migration;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.context.ApplicationContext;
import org.springframework.transaction.annotation.Transactional;

/** Before: the bean fetches its own proxy from the context. */
class ContextLookup implements Checkout {
    private final Journal journal;
    private final ApplicationContext context;

    ContextLookup(Journal journal, ApplicationContext context) {
        this.journal = journal;
        this.context = context;
    }

    @Override
    @Transactional
    public void place() {
        context.getBean(ContextLookup.class).audit();
        journal.writeAndFail("order");
    }

    @Transactional(propagation = REQUIRES_NEW)
    public void audit() {
        journal.write("audit");
    }
}
