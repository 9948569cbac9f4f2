package io.github.txweave.internal.flow;

import java.util.Set;

/** Something that code may do to its transaction. */
public enum Effect {
    READS,
    LOCKS_ROWS,
    /** It loads lazily, or asks for the session or the transaction itself. */
    NEEDS_TRANSACTION,
    /** It reads through a stream or cursor, which lasts as long as the connection. */
    STREAMS,
    /** It runs code that is out of sight. */
    MAY_WRITE,
    /** It calls a setter of an entity, which is saved if a transaction has loaded it. */
    CHANGES_ENTITY,
    WRITES,
    /** It writes, and no annotated method on the way would open a transaction for that. */
    WRITES_BARE,
    /** No catch-all on the way keeps in the failure of a write, or of code that may be one. */
    WRITE_CAN_FAIL,
    /** It fails on purpose, as by a {@code throw} or by asking for exactly one row. */
    THROWS;

    public static boolean touchData(Set<Effect> effects) {
        return effects.stream().anyMatch(effect -> effect != THROWS && effect != WRITE_CAN_FAIL);
    }

    public static boolean onlyRead(Set<Effect> effects) {
        return !effects.contains(WRITES) && !mayWrite(effects);
    }

    /** Whether the code relies on an open transaction even if it writes nothing. */
    public static boolean needTransaction(Set<Effect> effects) {
        return effects.contains(NEEDS_TRANSACTION) || effects.contains(LOCKS_ROWS) || effects.contains(STREAMS);
    }

    public static boolean mayWrite(Set<Effect> effects) {
        return effects.contains(MAY_WRITE) || effects.contains(CHANGES_ENTITY);
    }
}
