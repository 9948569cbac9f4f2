package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way in which a place in the code is reached.
 *
 * @param open the transaction that is open there, or null for none
 * @param path the calls from the entry to that place
 * @param caught whether a caller within the transaction catches a failure of the last call and goes on
 * @param doubtful whether the path rests on a guess, or a missing class may hold a caller with a transaction
 */
public record Context(Entry entry, @Nullable Attribute open, List<Call> path, boolean caught, boolean doubtful) {
    public static Context without(Entry entry, List<Call> path) {
        return new Context(entry, null, path, false, false);
    }

    Context unknown() {
        return without(
                new Entry(entry.member(), Kind.UNKNOWN, "which the application is not seen to call", null), path);
    }

    /** A caller that can ask for a rollback has some way to learn of a failure at the place. */
    public boolean isMarkedByACaller() {
        return path.subList(0, path.size() - 1).stream()
                .anyMatch(call -> call.body().calls("setRollbackOnly"));
    }

    /** Whether the place lies within one object's run under this very class annotation. */
    public boolean isUnder(Attribute annotation) {
        Attribute declared = entry.declared();
        return annotation.onClass()
                && declared != null
                && declared.onClass()
                && declared.values().equals(annotation.values());
    }

    /**
     * Where the path begins.
     *
     * @param reason completes "The path begins at MEMBER, ..."
     * @param declared the attribute that sets the transaction state there, if one does
     */
    public record Entry(
            Member member,
            Kind kind,
            String reason,
            @Nullable Attribute declared) {}

    /** What sort of place a path begins at. */
    public enum Kind {
        PLAIN,
        /** An init or destroy callback, which the container calls on the bean itself. */
        CALLBACK,
        CONSTRUCTOR,
        /** The transaction is over, and a call that joins it is never committed. */
        AFTER_COMMIT,
        OTHER_THREAD,
        /** A function that is stored or returned, and run who knows where. */
        UNKNOWN
    }
}
