package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.retry.annotation.Backoff;
import org.springframework.retry.annotation.EnableRetry;
import org.springframework.retry.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.validation.annotation.Validated;

/** Outside calls, with txweave on and off: the count of transactions shows on which side each advice runs. */
@Tag("as-today")
@SpringBootTest
@Import({Journal.class, AdviceOrderTest.Advised.class, AdviceOrderTest.Counter.class})
class AdviceOrderTest {
    @Autowired
    Advised advised;

    @Autowired
    Journal journal;

    @Autowired
    Counter counter;

    @EnableAsync
    @EnableCaching
    @EnableRetry
    @EnableMethodSecurity
    static class Counter implements TransactionExecutionListener {
        final AtomicInteger begun = new AtomicInteger();

        @Bean
        static CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }

        @Override
        public void beforeBegin(TransactionExecution transaction) {
            begun.incrementAndGet();
        }
    }

    @Validated
    @Transactional(propagation = REQUIRES_NEW)
    static class Advised {
        @Autowired
        Journal journal;

        @Async
        public Future<Thread> async() {
            journal.write("async " + isActualTransactionActive());
            return CompletableFuture.completedFuture(Thread.currentThread());
        }

        @Cacheable("texts")
        public String cached() {
            journal.write("computed");
            return "text";
        }

        @PreAuthorize("hasRole('ADMIN')")
        public void secured() {
            journal.write("secured");
        }

        public void validated(@NotBlank String text) {
            journal.write(text);
        }

        @Retryable(backoff = @Backoff(delay = 1))
        public void retried(AtomicInteger attempts) {
            journal.write("attempt " + attempts.incrementAndGet());
            if (attempts.get() < 3) {
                throw new IllegalStateException();
            }
        }
    }

    @BeforeEach
    void reset() {
        counter.begun.set(0);
    }

    private void shows(int transactions, String... rows) {
        assertThat(counter.begun).hasValue(transactions);
        assertThat(journal.drain()).containsExactly(rows);
    }

    @Test
    void async_is_outside() throws Exception {
        assertThat(advised.async().get()).isNotSameAs(Thread.currentThread());
        shows(1, "async true");
    }

    @Test
    void caching_is_outside() {
        assertThat(List.of(advised.cached(), advised.cached())).containsOnly("text");
        shows(1, "computed");
    }

    @Test
    void retry_is_outside() {
        advised.retried(new AtomicInteger());
        shows(3, "attempt 3");
    }

    @Test
    void security_is_outside() {
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("user", "", "ROLE_USER"));
        try {
            assertThatThrownBy(advised::secured).isInstanceOf(AccessDeniedException.class);
        } finally {
            SecurityContextHolder.clearContext();
        }
        shows(0);
    }

    @Test
    void validation_is_inside() {
        assertThatThrownBy(() -> advised.validated("")).isInstanceOf(ConstraintViolationException.class);
        advised.validated("valid");
        shows(2, "valid");
    }
}
