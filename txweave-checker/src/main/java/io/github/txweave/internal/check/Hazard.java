package io.github.txweave.internal.check;

/** A reason why giving a call its declared transaction breaks a working program, or does not help. The worst come first. */
public enum Hazard {
    OWN_LOCK(
            Verdict.Kind.NEEDS_A_LOOK,
            true,
            "can wait for its own caller",
            "Woven, it writes on a second connection where its caller has written, and waits for ever if the row is the same.",
            "Make sure that the rows differ, or let the method join its caller's transaction."),
    READ_ONLY_WRITES(
            Verdict.Kind.NEEDS_A_LOOK,
            true,
            "writes in a read-only transaction",
            "It is declared read-only and writes. Woven, the write is refused, or silently dropped by JPA.",
            "Remove readOnly, or move the write to a method with REQUIRES_NEW."),
    LAZY_RESULT(
            Verdict.Kind.NEEDS_A_LOOK,
            true,
            "closes its result before it is read",
            "It returns a stream or cursor. Woven, its transaction ends and closes the rows before they are read.",
            "Put the annotation on the method that reads the stream, or return a list."),
    SAVEPOINT_UNDER_JPA(
            Verdict.Kind.NEEDS_A_LOOK,
            true,
            "asks JPA's manager for a savepoint",
            "It is NESTED in an application that uses JPA. Woven, the call can throw NestedTransactionNotSupportedException, and a savepoint never undoes changes to entities.",
            "Use REQUIRES_NEW or REQUIRED, or name a JDBC transaction manager."),
    RETRIED(
            Verdict.Kind.NEEDS_A_LOOK,
            true,
            "breaks the retry around it",
            "It is retried inside its caller's transaction. Woven, the first failure marks that for rollback, so no later attempt can commit.",
            "Retry outside the transaction, or give the method REQUIRES_NEW."),
    INNER_CALLS(
            Verdict.Kind.NEEDS_A_LOOK,
            false,
            "puts calls in a transaction that expect none",
            "Woven, what it calls is inside a transaction. One of those calls is caught or retried, is NEVER, has its own isolation level, or writes the same table with REQUIRES_NEW.",
            "Read the method's calls to other transactional methods, and move those out that need to be on their own."),
    UNCOMMITTED(
            Verdict.Kind.NEEDS_A_LOOK,
            false,
            "no longer sees what its caller has written",
            "Woven, it reads on a second connection, which does not see what its caller has written so far.",
            "Pass it what it needs, or let it join its caller's transaction."),
    READ_ONLY_MAY_WRITE(
            Verdict.Kind.NEEDS_A_LOOK,
            false,
            "may write in a read-only transaction",
            "It is declared read-only, and calls code that may write. Woven, such a write is refused or dropped.",
            "Check that it only reads."),
    CAUGHT(
            Verdict.Kind.NEEDS_A_LOOK,
            false,
            "dooms a caller that catches its failure",
            "Its caller catches its failure and goes on. Woven, the failure marks the caller's transaction for rollback.",
            "Give the method REQUIRES_NEW or noRollbackFor, or remove its annotation."),
    REFUSED(
            Verdict.Kind.NEEDS_A_LOOK,
            false,
            "can now throw",
            "Woven, the call throws IllegalTransactionStateException, as its propagation asks.",
            "Make the call where its propagation allows it, or change the propagation."),
    STILL_SYNCHRONOUS(
            Verdict.Kind.NEEDS_A_LOOK,
            false,
            "gains a transaction, but not its @Async",
            "Woven, it has its transaction, but still runs on its caller's thread and fails its caller.",
            "Put @InterceptSelfCalls on it, or call it through the proxy."),
    WRITES_ELSEWHERE(
            Verdict.Kind.DOES_NOT_FIX,
            false,
            "gains a transaction that misses its writes",
            "It hands a write to another thread, which its transaction does not reach.",
            "Open the transaction inside the task."),
    AFTER_COMMIT(
            Verdict.Kind.DOES_NOT_FIX,
            false,
            "joins a transaction that is over",
            "Woven, the call joins the transaction that has just ended, so nothing commits it or rolls it back.",
            "Give the method REQUIRES_NEW."),
    JOINS_READ_ONLY(
            Verdict.Kind.DOES_NOT_FIX,
            false,
            "joins a read-only transaction",
            "Woven, it joins its caller's read-only transaction, where it writes today.",
            "Give the method REQUIRES_NEW, or remove readOnly from the caller.");

    private final Verdict.Kind kind;
    private final boolean breaks;
    private final String title;
    private final String reason;
    private final String remedy;

    Hazard(Verdict.Kind kind, boolean breaks, String title, String reason, String remedy) {
        this.kind = kind;
        this.breaks = breaks;
        this.title = title;
        this.reason = reason;
        this.remedy = remedy;
    }

    /** Whether the call works today and is likely to fail once woven, which is worth a warning by itself. */
    boolean breaks() {
        return breaks;
    }

    Verdict verdict() {
        return new Verdict(kind, reason);
    }

    String title() {
        return title;
    }

    String reason() {
        return reason;
    }

    String remedy() {
        return remedy;
    }
}
