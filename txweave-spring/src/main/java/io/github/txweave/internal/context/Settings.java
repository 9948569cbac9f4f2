package io.github.txweave.internal.context;

import io.github.txweave.internal.verify.StartupCheck;
import java.util.Locale;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;

/** The {@code txweave.*} properties. */
record Settings(boolean enabled, boolean proxies, StartupCheck.Mode verify) {
    static Settings from(Environment environment) {
        return new Settings(
                flag(environment, "txweave.enabled"), flag(environment, "txweave.proxies"), verify(environment));
    }

    /** YAML reads a bare "off" as false. */
    private static StartupCheck.Mode verify(Environment environment) {
        String value = environment.getProperty("txweave.verify", "fail").strip();
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "fail" -> StartupCheck.Mode.FAIL;
            case "warn" -> StartupCheck.Mode.WARN;
            case "off", "false" -> StartupCheck.Mode.OFF;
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
}
