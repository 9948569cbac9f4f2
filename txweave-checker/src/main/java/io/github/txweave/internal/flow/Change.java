package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Propagation;
import org.jspecify.annotations.Nullable;

/** What an annotation does to a call in one context: what is lost without weaving, and what weaving brings. */
public enum Change {
    GAINS_TRANSACTION(
            "gains a transaction",
            "runs with no transaction",
            "Its writes now commit or roll back together. Check that nothing relies on the first ones surviving a failure."),
    SECOND_CONNECTION(
            "needs a second connection",
            "runs inside its caller's transaction",
            "Give the pool room for two connections on each such thread. The call no longer sees what its caller has not committed."),
    SAVEPOINT(
            "gains a savepoint",
            "runs inside its caller's transaction, with no savepoint to roll back to",
            "Check that the driver and the manager support savepoints."),
    CAN_THROW(
            "can now throw",
            "runs where it should have been refused",
            "Make the call where its propagation allows it."),
    CAN_DOOM(
            "can now doom its caller",
            "joins its caller's transaction, and its own rollback rules are ignored",
            "Check that the caller should roll back for all that the method does.");

    private final String whenWoven;
    private final String today;

    private final String advice;

    Change(String whenWoven, String today, String advice) {
        this.advice = advice;
        this.whenWoven = whenWoven;
        this.today = today;
    }

    public String whenWoven() {
        return whenWoven;
    }

    public String today() {
        return today;
    }

    public String advice() {
        return advice;
    }

    /** Null when the annotation makes no difference there. */
    public static @Nullable Change of(Attribute declared, Context context) {
        Attribute open = context.open();
        Propagation propagation = declared.propagation();
        if (context.isUnder(declared)) {
            return null;
        }
        if (open == null || (!open.isInCode() && open.differsInManager(declared))) {
            return propagation.begins() ? GAINS_TRANSACTION : propagation == Propagation.MANDATORY ? CAN_THROW : null;
        }
        return switch (propagation) {
            case REQUIRES_NEW, NOT_SUPPORTED -> SECOND_CONNECTION;
            case NESTED -> SAVEPOINT;
            case NEVER -> CAN_THROW;
            case REQUIRED, SUPPORTS, MANDATORY ->
                context.caught() || !open.hasSameRollbackRules(declared) ? CAN_DOOM : null;
        };
    }
}
