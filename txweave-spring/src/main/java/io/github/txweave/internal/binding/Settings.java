package io.github.txweave.internal.binding;

import java.util.Locale;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;

/**
 * The {@code txweave.*} properties.
 *
 * @param aspectMode whether the context is configured with {@code mode = ASPECTJ}, which has no proxies either
 */
public record Settings(boolean enabled, boolean proxies, boolean aspects, Verify verify, boolean aspectMode) {

    public static Settings from(Environment environment, boolean aspectMode) {
        return new Settings(
                flag(environment, "txweave.enabled"),
                flag(environment, "txweave.proxies") && !aspectMode,
                flag(environment, "txweave.aspects"),
                verify(environment),
                aspectMode);
    }

    /** YAML reads a bare "off" as false. */
    private static Verify verify(Environment environment) {
        String value = environment.getProperty("txweave.verify", "fail").strip();
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "fail" -> Verify.FAIL;
            case "warn" -> Verify.WARN;
            case "off", "false" -> Verify.OFF;
            default ->
                throw new IllegalStateException(
                        "The property txweave.verify is '" + value + "'. Set it to fail, warn or off.");
        };
    }

    private static boolean flag(Environment environment, String name) {
        try {
            return environment.getProperty(name, Boolean.class, true);
        } catch (ConversionException invalid) {
            throw new IllegalStateException(
                    "The property " + name + " is '" + environment.getProperty(name) + "'. Set it to true or false.",
                    invalid);
        }
    }

    /** The values of {@code txweave.verify}. */
    public enum Verify {
        FAIL,
        WARN,
        OFF
    }
}
