package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.resilience4j.retry.RetryConfig;
import io.github.resilience4j.retry.RetryRegistry;
import io.github.resilience4j.spring6.fallback.FallbackDecorators;
import io.github.resilience4j.spring6.fallback.FallbackExecutor;
import io.github.resilience4j.spring6.retry.configure.RetryAspect;
import io.github.resilience4j.spring6.retry.configure.RetryConfigurationProperties;
import io.github.resilience4j.spring6.spelresolver.SpelResolver;
import io.github.txweave.InterceptSelfCalls;
import io.micrometer.core.annotation.Timed;
import io.micrometer.core.aop.TimedAspect;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.observation.DefaultMeterObservationHandler;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.micrometer.observation.ObservationRegistry;
import io.micrometer.observation.annotation.Observed;
import io.micrometer.observation.aop.ObservedAspect;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Positive;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.caffeine.CaffeineCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.retry.annotation.Backoff;
import org.springframework.retry.annotation.EnableRetry;
import org.springframework.retry.annotation.Retryable;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.validation.annotation.Validated;

/** {@code @InterceptSelfCalls} with the real libraries. Every call is a self-call of a private method. */
@SpringBootTest
@Import({SelectedCallsTest.Libraries.class, SelectedCallsTest.Selected.class})
class SelectedCallsTest {
    @Autowired
    Selected proxy;

    @Autowired
    MeterRegistry meters;

    private Selected bean;

    @EnableAsync
    @EnableCaching
    @EnableRetry
    @EnableMethodSecurity
    static class Libraries {
        @Bean
        CacheManager caches() {
            return new CaffeineCacheManager();
        }

        @Bean
        MeterRegistry meters() {
            return new SimpleMeterRegistry();
        }

        @Bean
        TimedAspect timed(MeterRegistry meters) {
            return new TimedAspect(meters);
        }

        @Bean
        @SuppressWarnings("deprecation") // Boot 3's Micrometer has no other constructor.
        ObservedAspect observed(MeterRegistry meters) {
            ObservationRegistry observations = ObservationRegistry.create();
            observations.observationConfig().observationHandler(new DefaultMeterObservationHandler(meters));
            return new ObservedAspect(observations);
        }

        @Bean
        RetryAspect resilience4j() {
            SpelResolver asWritten = (method, arguments, expression) -> expression;
            RetryRegistry retries = RetryRegistry.of(RetryConfig.custom()
                    .maxAttempts(4)
                    .waitDuration(Duration.ofMillis(1))
                    .build());
            return new RetryAspect(
                    new RetryConfigurationProperties(),
                    retries,
                    List.of(),
                    new FallbackExecutor(asWritten, new FallbackDecorators(List.of())),
                    asWritten,
                    null);
        }
    }

    @InterceptSelfCalls
    @Validated
    static class Selected {
        final AtomicInteger runs = new AtomicInteger();

        public AtomicReference<Selected> itself() {
            return new AtomicReference<>(this);
        }

        @Cacheable(cacheNames = "a", sync = true)
        private int cached(int key) {
            return key + runs.incrementAndGet();
        }

        @Async
        private CompletableFuture<Thread> async() {
            runs.incrementAndGet();
            return CompletableFuture.completedFuture(Thread.currentThread());
        }

        @Retryable(backoff = @Backoff(delay = 1))
        private void springRetry() {
            throw new IllegalStateException("attempt " + runs.incrementAndGet());
        }

        @io.github.resilience4j.retry.annotation.Retry(name = "a")
        private void resilience4j() {
            throw new IllegalStateException("attempt " + runs.incrementAndGet());
        }

        @PreAuthorize("hasRole('ADMIN')")
        private void guarded() {
            runs.incrementAndGet();
        }

        @PostAuthorize("returnObject == authentication.name")
        private String owner(String name) {
            return name;
        }

        @PreFilter("filterObject > 1")
        @PostFilter("filterObject < 3")
        private List<Integer> filtered(List<Integer> values) {
            return new ArrayList<>(values);
        }

        private void validated(@Positive int amount) {
            runs.addAndGet(amount);
        }

        @Timed("timed")
        @Observed(name = "observed")
        private void measured() {}
    }

    @BeforeEach
    void enterTheBean() {
        bean = proxy.itself().get();
        bean.runs.set(0);
        SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken("clerk", "", "ROLE_CLERK"));
    }

    @AfterEach
    void logOut() {
        SecurityContextHolder.clearContext();
    }

    @Test
    void caffeine() {
        assertThat(List.of(bean.cached(10), bean.cached(10), bean.cached(20))).containsExactly(11, 11, 22);
    }

    @Test
    void async() {
        assertThat(bean.async().join()).isNotSameAs(Thread.currentThread());
        assertThat(bean.runs).hasValue(1);
    }

    @Test
    void spring_retry() {
        assertThatThrownBy(bean::springRetry).hasMessage("attempt 3");
    }

    @Test
    void resilience4j() {
        assertThatThrownBy(bean::resilience4j).hasMessage("attempt 4");
    }

    @Test
    void method_security() {
        assertThatThrownBy(bean::guarded).isInstanceOf(AccessDeniedException.class);
        assertThatThrownBy(() -> bean.owner("other")).isInstanceOf(AccessDeniedException.class);
        assertThat(bean.runs).hasValue(0);
        assertThat(bean.owner("clerk")).isEqualTo("clerk");
        assertThat(bean.filtered(new ArrayList<>(List.of(1, 2, 3)))).containsExactly(2);
    }

    @Test
    void method_validation() {
        bean.validated(1);

        assertThatThrownBy(() -> bean.validated(-5)).isInstanceOf(ConstraintViolationException.class);
        assertThat(bean.runs).hasValue(1);
    }

    @Test
    void micrometer() {
        bean.measured();

        assertThat(meters.get("timed").timer().count()).isEqualTo(1);
        assertThat(meters.get("observed").timer().count()).isEqualTo(1);
    }

    @Test
    void a_private_method_that_is_called_on_the_proxy_reaches_the_bean() {
        assertThatThrownBy(proxy::springRetry).hasMessage("attempt 3");
    }
}
