package io.github.txweave.internal.report;

import io.github.txweave.internal.check.Level;

/** The least level that fails a check. */
public enum FailOn {
    ERROR,
    WARNING,
    NOTE,
    NEVER;

    public boolean isMetBy(CheckResult result) {
        return this != NEVER && !result.atLeast(Level.valueOf(name())).isEmpty();
    }
}
