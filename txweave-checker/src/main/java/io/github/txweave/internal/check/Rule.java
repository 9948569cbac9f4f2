package io.github.txweave.internal.check;

import java.util.Locale;

/** The checks. Their ids are stored in users' baselines, and are the headings of docs/checker-rules.md. */
public enum Rule {
    UNREACHABLE_METHOD("No proxy can intercept this transactional method"),
    SELF_CALL("A call within the bean misses the proxy"),
    LIFECYCLE_CALLBACK("A callback or constructor runs before or beside the proxy"),
    FINAL_CLASS("A final class cannot be proxied"),
    WRONG_ANNOTATION("This Spring version does not read the annotation"),
    UNMANAGED_INSTANCE("An object made with new has no transactions"),
    CHECKED_EXCEPTION_COMMITS("A checked exception commits the writes before it"),
    LOCK_RELEASED_BEFORE_COMMIT("A lock is released before the commit"),
    DOOMED_TRANSACTION("A caught failure has already doomed the transaction"),
    BYPASSED_ADVICE("A self-call skips the method's other advice"),
    UNSUPPORTED_METHOD("Weaving cannot give this call its transaction"),
    RUNTIME_NOT_ENABLED("Classes are woven, but nothing turns txweave on"),
    SWALLOWED_EXCEPTION("A swallowed exception commits half of the writes"),
    WRITE_ON_ANOTHER_THREAD("A write leaves the transaction's thread"),
    WRITE_IN_READ_ONLY("A read-only transaction writes"),
    WRITE_AFTER_COMMIT("A write joins a transaction that is over"),
    IGNORED_SETTING("A joined call's isolation level is dropped"),
    RETRY_INSIDE_TRANSACTION("All attempts of a retry share one transaction"),
    NULL_FIELD_ON_PROXY("A final method finds the proxy's fields null");

    private final String title;

    Rule(String title) {
        this.title = title;
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String title() {
        return title;
    }
}
