package io.github.txweave.internal.program;

/** Spring's propagation settings. The standard annotations use a subset, under the same names. */
public enum Propagation {
    REQUIRED,
    SUPPORTS,
    MANDATORY,
    REQUIRES_NEW,
    NOT_SUPPORTED,
    NEVER,
    NESTED;

    /** Whether it begins a transaction when there is none. */
    public boolean begins() {
        return this == REQUIRED || this == REQUIRES_NEW || this == NESTED;
    }

    /** Whether it takes part in the caller's transaction, so that its failure dooms that one. */
    public boolean joins() {
        return this == REQUIRED || this == SUPPORTS || this == MANDATORY;
    }

    public boolean forbidsTransaction() {
        return this == NOT_SUPPORTED || this == NEVER;
    }

    /** Whether what runs under it is no part of its caller's transaction. */
    public boolean leaves() {
        return this == REQUIRES_NEW || forbidsTransaction();
    }
}
