package scenarios.support;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A scenario about the transaction proxy, left out of runs with {@code txweave.proxies=false}. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("needs-proxy")
public @interface NeedsProxy {}
