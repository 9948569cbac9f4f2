package io.github.txweave.internal.check;

import java.util.Locale;

/** How much a finding matters, most first. */
public enum Level {
    ERROR,
    WARNING,
    NOTE;

    public boolean isAtLeast(Level other) {
        return compareTo(other) <= 0;
    }

    Level atMost(Level other) {
        return isAtLeast(other) ? other : this;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
