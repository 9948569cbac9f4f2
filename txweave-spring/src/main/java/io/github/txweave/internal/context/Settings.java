package io.github.txweave.internal.context;

import org.springframework.core.convert.ConversionException;
import org.springframework.core.env.Environment;

/** The {@code txweave.*} properties. */
record Settings(boolean enabled, boolean proxies) {
    static Settings from(Environment environment) {
        return new Settings(flag(environment, "txweave.enabled"), flag(environment, "txweave.proxies"));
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
