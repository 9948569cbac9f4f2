package io.github.txweave.internal.agent;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.NamePatterns;
import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code -javaagent:txweave-agent.jar[=include=PATTERN,...;exclude=PATTERN,...]}. */
public final class Agent {
    private Agent() {}

    public static void premain(@Nullable String options, Instrumentation instrumentation) {
        try {
            // Not retransformable: when Mockito retransforms a class, the JVM then starts from the woven bytes.
            instrumentation.addTransformer(new WeavingTransformer(parse(options), Agent::log));
        } catch (BadInputException wrong) {
            // An exception from here would abort the JVM with a native stack dump.
            log(wrong.getMessage());
            System.exit(2);
        }
    }

    static NamePatterns parse(@Nullable String options) {
        Map<String, String> values = new HashMap<>();
        // A comma also ends an option when another follows, as in most agents' syntax.
        for (String option : Objects.toString(options, "").split(";|,(?=\\w+=)", -1)) {
            String[] parts = option.strip().split("=", 2);
            if (parts.length == 2 && parts[0].matches("(in|ex)cludes?")) {
                values.merge(parts[0].substring(0, "include".length()), parts[1], (one, other) -> one + "," + other);
            } else if (!option.isBlank()) {
                throw new BadInputException(
                        option,
                        "is not an option of the agent",
                        "Write include=com.acme.**;exclude=com.acme.legacy.**");
            }
        }
        return NamePatterns.parse(values.get("include"), values.get("exclude"));
    }

    /** Not a logging library: touching one this early would fix its configuration before the application can. */
    private static void log(@Nullable String message) {
        System.err.println("[txweave] " + message);
    }
}
