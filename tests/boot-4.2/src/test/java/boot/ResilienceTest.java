package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.txweave.InterceptSelfCalls;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.resilience.InvocationRejectedException;
import org.springframework.resilience.annotation.ConcurrencyLimit;
import org.springframework.resilience.annotation.EnableResilientMethods;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.transaction.annotation.Transactional;

/** {@code @InterceptSelfCalls} with the annotations that Spring 7 adds. */
@SpringBootTest
@Import({Journal.class, ResilienceTest.Payments.class, ResilienceTest.Enabled.class})
class ResilienceTest {
    @Autowired
    Payments payments;

    @Autowired
    Journal journal;

    @EnableResilientMethods
    static class Enabled {}

    @InterceptSelfCalls
    static class Payments {
        @Autowired
        Journal journal;

        private int attempts;

        public void pay() {
            debit();
        }

        public void nest(int depth) {
            limited(depth);
        }

        @Retryable(delay = 1)
        @Transactional
        private void debit() {
            journal.write("attempt " + ++attempts);
            if (attempts < 3) {
                throw new IllegalStateException();
            }
        }

        @ConcurrencyLimit(limit = 2, policy = ConcurrencyLimit.ThrottlePolicy.REJECT)
        private void limited(int depth) {
            if (depth > 1) {
                limited(depth - 1);
            }
        }
    }

    @Test
    void each_attempt_has_a_transaction_of_its_own() {
        payments.pay();

        assertThat(journal.drain()).containsExactly("attempt 3");
    }

    @Test
    void each_call_counts_once_towards_the_limit() {
        payments.nest(2);

        assertThatThrownBy(() -> payments.nest(3)).isInstanceOf(InvocationRejectedException.class);
    }
}
