package io.github.txweave.internal.check;

import java.util.Locale;

/** The checks. Their ids are stored in users' baselines, and are the headings of docs/checker-rules.md. */
public enum Rule {
    UNREACHABLE_METHOD(
            "No proxy can intercept this transactional method",
            "Spring ignores the annotation on a private, static or final method, and in some set-ups on any that is not public.",
            "Weave the class, or make the method public and call it from another bean."),
    SELF_CALL(
            "A call within the bean misses the proxy",
            "A call on this does not pass the bean's proxy, so the callee's annotation is ignored.",
            "Weave the class, or move the method to another bean."),
    LIFECYCLE_CALLBACK(
            "A callback or constructor runs before or beside the proxy",
            "The container calls init and destroy callbacks on the bean itself, so they and their self-calls have no transaction.",
            "Weave the class, or do the work on ContextRefreshedEvent."),
    FINAL_CLASS(
            "A final class cannot be proxied",
            "Spring has to subclass the bean to proxy it, so the context fails to start.",
            "Weave the class, or remove final."),
    WRONG_ANNOTATION(
            "This Spring version does not read the annotation",
            "Spring 6 and later read jakarta annotations only, and Spring 5 javax only.",
            "Use Spring's own @Transactional."),
    UNMANAGED_INSTANCE(
            "An object made with new has no transactions",
            "Spring gives transactions only to its beans, and not to entities, tasks or other objects made with new.",
            "Make it a bean, and inject it."),
    CHECKED_EXCEPTION_COMMITS(
            "A checked exception commits the writes before it",
            "By default a checked exception commits, so the writes before it stay.",
            "Add rollbackFor, or noRollbackFor if the commit is meant."),
    LOCK_RELEASED_BEFORE_COMMIT(
            "A lock is released before the commit",
            "The next thread gets the lock while the writes are uncommitted, and reads the old rows.",
            "Lock outside the transaction, or lock the rows."),
    DOOMED_TRANSACTION(
            "A caught failure has already doomed the transaction",
            "A joined call's failure marks the transaction for rollback, so the commit throws although the failure was caught.",
            "Give the callee REQUIRES_NEW or noRollbackFor, or let the exception out."),
    BYPASSED_ADVICE(
            "A self-call skips the method's other advice",
            "A call within the bean skips @Async, caching, retries and security.",
            "Add @InterceptSelfCalls and weave, or move the method to another bean."),
    UNSUPPORTED_METHOD(
            "Weaving cannot give this call its transaction",
            "A native method or suspend function cannot be woven, and this call misses the proxy.",
            "Call it from another bean, or open the transaction in code."),
    RUNTIME_NOT_ENABLED(
            "Classes are woven, but nothing turns txweave on",
            "Without the runtime, woven classes lose the same transactions as unwoven ones.",
            "Add the starter, or @EnableTxWeave."),
    SWALLOWED_EXCEPTION(
            "A swallowed exception commits half of the writes",
            "A failure skips a write, the handler returns normally, and the earlier write is committed alone.",
            "Let the exception out, or mark the transaction for rollback."),
    WRITE_ON_ANOTHER_THREAD(
            "A write leaves the transaction's thread",
            "A write on another thread is not rolled back with the transaction that started it.",
            "Write on the transaction's thread, or open a transaction in the task."),
    WRITE_IN_READ_ONLY(
            "A read-only transaction writes",
            "JPA drops a write in a read-only transaction, and some drivers refuse it.",
            "Remove readOnly, or write with REQUIRES_NEW."),
    WRITE_AFTER_COMMIT(
            "A write joins a transaction that is over",
            "After the commit a write still joins the finished transaction, and JPA never flushes it.",
            "Write with REQUIRES_NEW, or before the commit."),
    IGNORED_SETTING(
            "A joined call's isolation level is dropped",
            "A call that joins gets the isolation level of the open transaction.",
            "Set the level where the transaction begins, or use REQUIRES_NEW."),
    RETRY_INSIDE_TRANSACTION(
            "All attempts of a retry share one transaction",
            "Each attempt sees the same stale state, and the first failure may rule the commit out.",
            "Retry outside the transaction, or give each attempt REQUIRES_NEW."),
    NULL_FIELD_ON_PROXY(
            "A final method finds the proxy's fields null",
            "A class proxy cannot override a final method, so that runs on the proxy and not on the bean.",
            "Remove final.");

    private final String title;

    private final String description;
    private final String remedy;

    Rule(String title, String description, String remedy) {
        this.description = description;
        this.remedy = remedy;
        this.title = title;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }

    public String description() {
        return description;
    }

    public String remedy() {
        return remedy;
    }
}
