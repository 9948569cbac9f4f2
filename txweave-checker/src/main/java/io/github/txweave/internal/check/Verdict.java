package io.github.txweave.internal.check;

import java.util.Locale;

/** What weaving would do about a finding, and why. */
public record Verdict(Kind kind, String reason) {
    static final Verdict FIXES = new Verdict(Kind.FIXES, "The call gets the transaction that it declares.");
    static final Verdict UNRELATED = doesNotFix("No proxy is missed here, so woven code does the same.");

    static Verdict doesNotFix(String reason) {
        return new Verdict(Kind.DOES_NOT_FIX, reason);
    }

    @Override
    public String toString() {
        return kind.text + ". " + reason;
    }

    /** Later ones win when several apply. */
    public enum Kind {
        FIXES("fixes this"),
        NEEDS_A_LOOK("needs a look first"),
        DOES_NOT_FIX("does not fix this");

        private final String text;

        Kind(String text) {
            this.text = text;
        }

        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }
}
