package io.github.txweave.internal.binding;

import io.github.txweave.internal.classes.NamePatterns;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/**
 * The {@code txweave.*} properties.
 *
 * @param observed null when no bean is
 * @param aspectMode whether the context is configured with {@code mode = ASPECTJ}, which has no proxies either
 */
public record Settings(
        boolean enabled,
        boolean proxies,
        boolean aspects,
        Verify verify,
        boolean aspectMode,
        @Nullable NamePatterns observed) {

    public static Settings from(Environment environment, boolean aspectMode) {
        return new Settings(
                flag(environment, "txweave.enabled"),
                flag(environment, "txweave.proxies") && !aspectMode,
                flag(environment, "txweave.aspects"),
                verify(environment),
                aspectMode,
                observed(environment));
    }

    public boolean observes(Class<?> beanClass) {
        return observed != null
                && observed.selects(ClassUtils.getUserClass(beanClass).getName().replace('.', '/'));
    }

    /** With commas, or as a YAML list. */
    private static @Nullable NamePatterns observed(Environment environment) {
        List<String> patterns = new ArrayList<>(List.of(environment.getProperty("txweave.observe", "")));
        for (int i = 0; environment.containsProperty("txweave.observe[" + i + "]"); i++) {
            patterns.add(environment.getProperty("txweave.observe[" + i + "]", ""));
        }
        return String.join("", patterns).replace(",", "").isBlank() ? null : new NamePatterns(patterns, List.of());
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
