package io.github.txweave.internal.observe;

import org.springframework.transaction.TransactionDefinition;

/** What interception does to a call that misses the proxy. The ids are tags of a metric, so they must stay. */
public enum Outcome {
    OPENS("opens", "would open a transaction", "Its writes would commit or roll back together."),
    SECOND_CONNECTION(
            "second-connection",
            "would need a second connection",
            "Check the size of the pool, and that it needs no row that its caller has written."),
    SAVEPOINT(
            "savepoint", "would take a savepoint", "Check that the transaction manager supports that. JPA's may not."),
    LEAVES(
            "leaves",
            "would leave its caller's transaction",
            "It would not see what its caller has written, and any query would take a second connection."),
    THROWS(
            "throws",
            "would throw, as its propagation asks",
            "Change the call or the propagation before you switch it on."),
    GAINS_ADVICE(
            "gains-advice",
            "would gain other advice",
            "Check that the caller can do with its aspects, caching, security or @Async."),
    JOINS("joins", "would only join", ""),
    ROLLS_BACK(
            "rolls-back",
            "failed, and its work would have been rolled back",
            "What it wrote before it failed was kept."),
    DOOMS(
            "dooms",
            "failed, and would have marked its caller's transaction for rollback",
            "If the caller catches the failure and goes on, its commit would throw.");

    private final String id;
    private final String text;
    private final String consider;

    Outcome(String id, String text, String consider) {
        this.id = id;
        this.text = text;
        this.consider = consider;
    }

    /** A call that takes things as they are counts as joining, with a transaction or without. */
    public static Outcome of(int propagation, boolean inTransaction) {
        return switch (propagation) {
            case TransactionDefinition.PROPAGATION_REQUIRED -> inTransaction ? JOINS : OPENS;
            case TransactionDefinition.PROPAGATION_REQUIRES_NEW -> inTransaction ? SECOND_CONNECTION : OPENS;
            case TransactionDefinition.PROPAGATION_NESTED -> inTransaction ? SAVEPOINT : OPENS;
            case TransactionDefinition.PROPAGATION_NOT_SUPPORTED -> inTransaction ? LEAVES : JOINS;
            case TransactionDefinition.PROPAGATION_MANDATORY -> inTransaction ? JOINS : THROWS;
            case TransactionDefinition.PROPAGATION_NEVER -> inTransaction ? THROWS : JOINS;
            default -> JOINS;
        };
    }

    public String id() {
        return id;
    }

    public String text() {
        return text;
    }

    public String consider() {
        return consider;
    }
}
