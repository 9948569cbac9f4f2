package migration;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import org.springframework.context.annotation.Import;
import org.springframework.transaction.annotation.Transactional;

/** Before: a second bean that exists only to put a proxy in between. */
@Import(SeparateBean.Auditor.class)
class SeparateBean implements Checkout {
    private final Journal journal;
    private final Auditor auditor;

    SeparateBean(Journal journal, Auditor auditor) {
        this.journal = journal;
        this.auditor = auditor;
    }

    @Override
    @Transactional
    public void place() {
        auditor.audit();
        journal.writeAndFail("order");
    }

    static class Auditor {
        private final Journal journal;

        Auditor(Journal journal) {
            this.journal = journal;
        }

        @Transactional(propagation = REQUIRES_NEW)
        public void audit() {
            journal.write("audit");
        }
    }
}
