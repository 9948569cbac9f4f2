package migration;

import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionTemplate;

/** Before: the inner transaction is opened by hand. */
class Template implements Checkout {
    private final Journal journal;
    private final TransactionTemplate separately;

    Template(Journal journal, PlatformTransactionManager manager) {
        this.journal = journal;
        this.separately = new TransactionTemplate(manager);
        separately.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        separately.setName("audit");
    }

    @Override
    @Transactional
    public void place() {
        separately.executeWithoutResult(status -> journal.write("audit"));
        journal.writeAndFail("order");
    }
}
