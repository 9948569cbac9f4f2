package io.github.txweave.internal.classes;

import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The known families of advice beside transactions, by their annotations. */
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

    public static @Nullable Advice of(String annotation) {
        return Stream.of(values())
                .filter(family -> family.annotations.matcher(annotation).matches())
                .findFirst()
                .orElse(null);
    }

    public Pattern annotations() {
        return annotations;
    }
}
