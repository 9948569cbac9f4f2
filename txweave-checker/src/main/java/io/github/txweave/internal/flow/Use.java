package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import org.jspecify.annotations.Nullable;

/**
 * Where a function runs.
 *
 * @param boundary what it runs under, for {@code TRANSACTION}
 * @param at the call that it is given to
 */
public record Use(
        Where where, @Nullable Attribute boundary, @Nullable Call at) {
    static final Use UNKNOWN = new Use(Where.UNKNOWN, null, null);

    static Use inPlace(Call call) {
        return new Use(Where.IN_PLACE, null, call);
    }

    /** Whether it runs in the transaction of the code that hands it over, if that has one. */
    public boolean staysInTransaction() {
        return where != Where.OTHER_THREAD
                && where != Where.AFTER_COMMIT
                && (boundary == null || !boundary.propagation().leaves());
    }

    /** Whether it goes to an executor among others, in a list. */
    boolean isInABatch() {
        return where == Where.OTHER_THREAD && at != null && at.name().matches("invoke(All|Any)");
    }

    /** Later ones tell more, and win when a function is used in several ways. */
    public enum Where {
        UNKNOWN,
        IN_PLACE,
        AFTER_COMMIT,
        OTHER_THREAD,
        TRANSACTION
    }
}
