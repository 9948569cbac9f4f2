package scenarios.support;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** A scenario that must pass on unwoven classes too, which shows that it expects what Spring does today. */
@Retention(RetentionPolicy.RUNTIME)
@Tag("as-today")
public @interface AsToday {}
