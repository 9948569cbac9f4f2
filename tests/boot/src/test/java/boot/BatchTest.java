package boot;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.EnableTxWeave;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.batch.core.configuration.support.GenericApplicationContextFactory;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;

/** Spring Batch's modular child contexts, which get a copy of their parent's post-processors. */
@ExtendWith(OutputCaptureExtension.class)
class BatchTest {

    static class Step {
        public void run() {
            save();
        }

        @Transactional
        private void save() {}
    }

    @EnableTransactionManagement
    @Import(Step.class)
    static class WithoutTxWeave {
        @Bean
        CountingManager transactionManager() {
            return new CountingManager();
        }
    }

    @EnableTxWeave
    static class WithTxWeave extends WithoutTxWeave {}

    /** The transactions that a child's self-call begins on the parent's manager, and on the child's. */
    @SuppressWarnings("removal")
    private static List<Integer> begunBySelfCallIn(Class<?> module) {
        try (AnnotationConfigApplicationContext parent = new AnnotationConfigApplicationContext(WithTxWeave.class)) {
            GenericApplicationContextFactory factory = new GenericApplicationContextFactory(module);
            factory.setApplicationContext(parent);
            try (ConfigurableApplicationContext child = factory.createApplicationContext()) {
                child.getBean(Step.class).run();
                return List.of(parent.getBean(CountingManager.class).begun, child.getBean(CountingManager.class).begun);
            }
        }
    }

    @Test
    void a_child_with_txweave_uses_its_own_manager() {
        assertThat(begunBySelfCallIn(WithTxWeave.class)).containsExactly(0, 1);
    }

    @Test
    void a_child_without_it_does_not_use_the_parents_and_is_reported(CapturedOutput log) {
        assertThat(begunBySelfCallIn(WithoutTxWeave.class)).containsExactly(0, 0);
        assertThat(log).contains("BatchTest$Step", "add @EnableTxWeave to the child");
    }
}
