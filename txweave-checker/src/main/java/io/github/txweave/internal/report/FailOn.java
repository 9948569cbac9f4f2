package io.github.txweave.internal.report;

import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.classes.BadInputException;
import java.util.Arrays;

/** The least level that fails a check. */
public enum FailOn {
    ERROR,
    WARNING,
    NOTE,
    NEVER;

    public boolean isMetBy(CheckResult result) {
        return this != NEVER && !result.atLeast(Level.valueOf(name())).isEmpty();
    }

    /** Reads the option {@code failOn} of a build plugin. */
    public static FailOn named(String given) {
        return Arrays.stream(values())
                .filter(known -> known.name().equalsIgnoreCase(given))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "failOn", "is '" + given + "'", "Set it to error, warning, note or never"));
    }
}
