package io.github.txweave.internal.flow;

import java.util.Set;

/** Something that code may do to its transaction. */
public enum Effect {
    READS,
    /** It locks rows, loads lazily, or asks for the transaction itself. */
    NEEDS_TRANSACTION,
    /** It reads through a stream or cursor, which lasts as long as the connection. */
    STREAMS,
    /** It runs code that is out of sight, or changes an entity. */
    MAY_WRITE,
    WRITES,
    /** It writes, and no annotated method on the way would open a transaction for that. */
    WRITES_BARE,
    /** It fails on purpose, as by a {@code throw} or by asking for exactly one row. */
    THROWS;

    public static boolean touchData(Set<Effect> effects) {
        return effects.stream().anyMatch(effect -> effect != THROWS);
    }

    public static boolean onlyRead(Set<Effect> effects) {
        return !effects.contains(WRITES) && !effects.contains(MAY_WRITE);
    }
}
