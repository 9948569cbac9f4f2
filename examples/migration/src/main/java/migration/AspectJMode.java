package migration;

import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import io.github.txweave.EnableTxWeave;
import org.springframework.context.annotation.AdviceMode;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** The code is plain already. Only the configuration changes. */
final class AspectJMode {
    private AspectJMode() {}

    /** It needs spring-aspects, {@code META-INF/aop.xml}, and ajc or AspectJ's agent. */
    @EnableTransactionManagement(mode = AdviceMode.ASPECTJ)
    static class Before {}

    /** It takes over from {@link Before} even while that is still there. */
    @EnableTxWeave
    static class After {}

    /** {@link Plain}, in a class that AspectJ's agent is told to weave. */
    static class Orders implements Checkout {
        private final Journal journal;

        Orders(Journal journal) {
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
}
