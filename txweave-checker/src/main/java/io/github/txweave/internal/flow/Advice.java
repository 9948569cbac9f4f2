package io.github.txweave.internal.flow;

import java.util.regex.Pattern;

/** The advice beside transactions that a call within a bean skips too. */
public enum Advice {
    ASYNC("org/springframework/.*/Async"),
    CACHE_READ("org/springframework/.*/Cacheable|(jakarta|javax)/cache/annotation/CacheResult"),
    CACHE_WRITE("org/springframework/.*/(CachePut|CacheEvict|Caching)"),
    RETRY("org/springframework/.*/Retryable|io/github/resilience4j/.*/Retry"),
    LIMIT(
            "org/springframework/.*/ConcurrencyLimit|io/github/resilience4j/.*/(CircuitBreaker|RateLimiter|Bulkhead|TimeLimiter)"),
    GUARD(
            "org/springframework/security/.*/(PreAuthorize|PostAuthorize|PreFilter|PostFilter|Secured)|(jakarta|javax)/annotation/security/(RolesAllowed|DenyAll)"),
    METER("io/micrometer/.*/(Timed|Counted|Observed)");

    @SuppressWarnings("ImmutableEnumChecker")
    private final Pattern annotations;

    Advice(String annotations) {
        this.annotations = Pattern.compile(annotations);
    }

    public Pattern annotations() {
        return annotations;
    }
}
