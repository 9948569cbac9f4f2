package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.classes.TransactionAnnotations;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Attributes;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Propagation;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out where a lambda, a method reference or an inner-class object is run, from what it is handed to. */
final class Callbacks {
    /** Stands for a transaction that code begins by hand, whose settings are not known. */
    static final Attribute PROGRAMMATIC =
            new Attribute(TransactionAnnotations.SPRING, new TreeMap<>(), "a transaction callback", false);

    private static final int MAX_DEPTH = 5;
    private static final Pattern TRANSACTION = Pattern.compile("Transaction|(^tx|Tx)([A-Z]|$)");
    private static final Pattern THREADS = Pattern.compile(
            "java/lang/Thread.*|java/util/Timer|java/util/concurrent/(FutureTask|ForkJoinPool|.*CompletionService|StructuredTaskScope)|.*(Executor|ExecutorService|Scheduler)");
    private static final Pattern KEEPS = Pattern.compile("(add|set|put|register).*|<init>");

    private final Program program;
    private final CallGraph calls;
    private final Attributes attributes;

    Callbacks(Program program, CallGraph calls, Attributes attributes) {
        this.program = program;
        this.calls = calls;
        this.attributes = attributes;
    }

    Use of(Body body, Origin function) {
        return of(body, function, MAX_DEPTH);
    }

    private Use of(Body body, Origin function, int depth) {
        Use found = Use.UNKNOWN;
        for (Call call : depth == 0 ? List.<Call>of() : body.calls()) {
            int position = call.values().indexOf(function);
            boolean constructs = position == 0 && call.name().equals("<init>") && call.lambda() == null;
            boolean checksForNull =
                    call.name().equals("requireNonNull") || call.name().startsWith("checkNotNull");
            if (position >= 0 && !constructs && !checksForNull) {
                Use use = of(call, position, depth);
                found = use.where().compareTo(found.where()) > 0 ? use : found;
            }
        }
        return found;
    }

    private Use of(Call call, int position, int depth) {
        if (call.lambda() != null) {
            // Captured by another lambda: it runs where that one does, unless that one passes it on.
            Use inner = inside(call, position, depth);
            return inner.where().compareTo(Where.IN_PLACE) > 0 ? inner : of(call.body(), call.lambda(), depth - 1);
        }
        if (position == 0 && call.receiver() != null) {
            return call.name().equals("start") ? Use.OTHER_THREAD : new Use(Where.IN_PLACE, null, call);
        }
        if (call.name().equals("registerSynchronization")) {
            return Use.UNKNOWN;
        }
        if (leavesThread(call)) {
            return Use.OTHER_THREAD;
        }
        Use inner = inside(call, position, depth);
        if (inner.where().compareTo(Where.IN_PLACE) > 0) {
            return inner;
        }
        boolean seenInPlace = inner.where() == Where.IN_PLACE
                && calls.targets(call).stream().allMatch(target -> program.isOwn(target.owner()));
        if (!seenInPlace
                && (TRANSACTION.matcher(call.simpleOwner()).find()
                        || TRANSACTION.matcher(call.name()).find())) {
            return new Use(Where.TRANSACTION, PROGRAMMATIC, null);
        }
        boolean kept =
                inner.where() == Where.UNKNOWN && KEEPS.matcher(call.name()).matches();
        return kept ? Use.UNKNOWN : new Use(Where.IN_PLACE, null, call);
    }

    /** What the callee does with it, where the callee's code is known. */
    private Use inside(Call call, int position, int depth) {
        Use found = Use.UNKNOWN;
        for (Member target : calls.targets(call)) {
            if (!target.hasCode()) {
                continue;
            }
            Body body = calls.body(target);
            Use use = of(body, new Origin(1, position, null, null), depth - 1);
            Attribute attribute = attributes.of(target);
            if (use.where() == Where.IN_PLACE
                    && target.method().annotations().stream().anyMatch(name -> name.endsWith("/Async"))) {
                use = attribute == null ? Use.OTHER_THREAD : use;
            }
            if (use.where() == Where.IN_PLACE && attribute != null && attribute.propagation() != Propagation.SUPPORTS) {
                use = new Use(Where.TRANSACTION, attribute, null);
            } else if (use.where() == Where.IN_PLACE && body.calls("getTransaction")) {
                use = new Use(Where.TRANSACTION, PROGRAMMATIC, null);
            }
            found = use.where().compareTo(found.where()) > 0 ? use : found;
        }
        return found;
    }

    private boolean leavesThread(Call call) {
        if (call.owner().startsWith("java/util/stream/")) {
            return call.body().calls("parallel") || call.body().calls("parallelStream");
        }
        if (call.owner().startsWith("java/util/concurrent/Completable")
                || call.owner().endsWith("/CompletionStage")) {
            return call.name().endsWith("Async");
        }
        return THREADS.matcher(call.owner()).matches()
                && PlainPackages.contain(call.owner())
                && !call.simpleOwner().startsWith("Sync")
                && !call.simpleOwner().startsWith("ThreadLocal");
    }

    /** Later ones tell more, and win when a function is used in several ways. */
    enum Where {
        UNKNOWN,
        IN_PLACE,
        OTHER_THREAD,
        TRANSACTION
    }

    /**
     * Where a function runs.
     *
     * @param boundary what it runs under, for {@code TRANSACTION}
     * @param at the call during which it runs, for {@code IN_PLACE}
     */
    record Use(
            Where where,
            @Nullable Attribute boundary,
            @Nullable Call at) {
        static final Use UNKNOWN = new Use(Where.UNKNOWN, null, null);
        static final Use OTHER_THREAD = new Use(Where.OTHER_THREAD, null, null);
    }
}
