package io.github.txweave.internal.flow;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.flow.Use.Where;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Attributes;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Propagation;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Works out where a lambda, a method reference or an inner-class object is run, from what it is handed to. */
final class Callbacks {
    private static final int MAX_DEPTH = 5;
    private static final int MAX_TARGETS = 8;
    private static final Pattern TRANSACTION = Pattern.compile("Transaction|(^tx|Tx)([A-Z]|$)");
    private static final Pattern THREADS = Pattern.compile(
            "java/lang/Thread.*|java/util/Timer|java/util/concurrent/(FutureTask|ForkJoinPool|.*CompletionService|StructuredTaskScope)|.*(Executor|ExecutorService|Scheduler)");
    private static final Pattern AFTER_COMMIT = Pattern.compile("(?i).*after(tx|transaction)?(commit|completion).*");
    private static final Pattern KEEPS = Pattern.compile("(add|set|put|register|singleton).*|<init>|of|asList|entry");

    private final Program program;
    private final CallGraph calls;
    private final Attributes attributes;
    private final Receivers receivers;
    private final Templates templates;

    Callbacks(Program program, CallGraph calls, Attributes attributes, Receivers receivers, Templates templates) {
        this.receivers = receivers;
        this.templates = templates;
        this.program = program;
        this.calls = calls;
        this.attributes = attributes;
    }

    Use of(Body body, Origin function) {
        return of(body, function, MAX_DEPTH);
    }

    /** Whether an anonymous class has captured it, which leaves some doubt about where it runs. */
    boolean isCaptured(Body body, Origin function) {
        return body.calls().stream().anyMatch(call -> call.values().indexOf(function) > 0 && makesAnonymous(call));
    }

    private boolean makesAnonymous(Call call) {
        ClassSummary made = call.isConstructor() && call.lambda() == null ? program.find(call.owner()) : null;
        return made != null && made.isAnonymous();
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
        if (makesAnonymous(call)) {
            Use use = whereCaptured(call, position, depth - 1)
                    .filter(inner -> inner.where().compareTo(Where.IN_PLACE) > 0)
                    .max(Comparator.comparing(Use::where))
                    .orElseGet(() -> of(call.body(), call.values().get(0), depth - 1));
            return use.where() == Where.TRANSACTION ? use : Use.UNKNOWN;
        }
        if (call.lambda() != null) {
            // Captured by another lambda: it runs where that one does, unless that one passes it on.
            Use inner = inside(call, position, depth);
            return inner.where().compareTo(Where.IN_PLACE) > 0
                    ? new Use(inner.where(), inner.boundary(), call)
                    : of(call.body(), call.lambda(), depth - 1);
        }
        if (position == 0 && call.receiver() != null) {
            return call.name().equals("start") ? new Use(Where.OTHER_THREAD, null, call) : Use.inPlace(call);
        }
        if (call.name().equals("registerSynchronization")) {
            return Use.UNKNOWN;
        }
        if (AFTER_COMMIT.matcher(call.name()).matches()) {
            return new Use(Where.AFTER_COMMIT, null, call);
        }
        if (leavesThread(call)) {
            return new Use(Where.OTHER_THREAD, null, call);
        }
        Use inner = inside(call, position, depth);
        if (inner.where().compareTo(Where.IN_PLACE) > 0) {
            return new Use(inner.where(), inner.boundary(), call);
        }
        boolean seenInPlace = inner.where() == Where.IN_PLACE
                && calls.targets(call).stream().allMatch(target -> program.isOwn(target.owner()));
        if (!seenInPlace
                && (TRANSACTION.matcher(call.simpleOwner()).find()
                        || TRANSACTION.matcher(call.name()).find())) {
            return new Use(Where.TRANSACTION, templates.of(call), call);
        }
        boolean kept =
                inner.where() == Where.UNKNOWN && KEEPS.matcher(call.name()).matches();
        return kept ? ofList(call, depth) : Use.inPlace(call);
    }

    /** Where an anonymous class runs a function that it has captured, and where it runs the lambdas that do. */
    private Stream<Use> whereCaptured(Call creation, int position, int depth) {
        return calls.targets(creation).stream()
                .map(calls::body)
                .flatMap(constructor -> constructor.ownFieldsSet().stream()
                        .filter(field -> receivers.assignments(field).stream()
                                .anyMatch(set -> set.value().parameter() == position)))
                .flatMap(field -> receivers.reads(field).stream())
                .flatMap(read -> Stream.concat(
                        Stream.of(of(read.body(), read.value(), depth)),
                        calls.callsOf(read.body().member()).stream()
                                .filter(call -> call.lambda() != null)
                                .map(call -> of(call.body(), requireNonNull(call.lambda()), depth))));
    }

    /** A function in a list is followed only where the method hands that list to an executor. */
    private Use ofList(Call keeps, int depth) {
        Origin list = keeps.receiver() != null ? keeps.receiver() : keeps.result();
        Use use = keeps.owner().startsWith("java/util/") && list.source() != null
                ? of(keeps.body(), list, depth - 1)
                : Use.UNKNOWN;
        return use.isInABatch() ? use : Use.UNKNOWN;
    }

    /** What the callee does with it, where the callee's code is known. */
    private Use inside(Call call, int position, int depth) {
        Use found = Use.UNKNOWN;
        Use inPlace = null;
        List<Member> targets = calls.targets(call);
        for (Member target : targets.subList(0, Math.min(targets.size(), MAX_TARGETS))) {
            if (!target.hasCode()) {
                continue;
            }
            Body body = calls.body(target);
            Use use = of(body, new Origin(1, position, null, null), depth - 1);
            Attribute attribute = attributes.of(target);
            if (use.where() == Where.IN_PLACE
                    && target.method().annotations().stream().anyMatch(name -> name.endsWith("/Async"))) {
                use = attribute == null ? new Use(Where.OTHER_THREAD, null, call) : use;
            }
            if (use.where() == Where.IN_PLACE && attribute != null && attribute.propagation() != Propagation.SUPPORTS) {
                use = new Use(Where.TRANSACTION, attribute, call);
            } else if (use.where() == Where.IN_PLACE
                    && (body.calls("getTransaction") || body.calls("beginTransaction"))) {
                use = new Use(Where.TRANSACTION, templates.begunIn(body), call);
            }
            found = use.where().compareTo(found.where()) > 0 ? use : found;
            inPlace = use.where() == Where.IN_PLACE
                            && call.isOnThis()
                            && target.owner().equals(call.caller().owner())
                    ? use
                    : inPlace;
        }
        // That some subclass has a thread of its own does not show that this call gets it.
        return inPlace != null && found.where() == Where.OTHER_THREAD ? inPlace : found;
    }

    private boolean leavesThread(Call call) {
        if (call.owner().startsWith("java/util/stream/")) {
            return isParallel(call);
        }
        if (call.owner().startsWith("java/util/concurrent/Completable")
                || call.owner().endsWith("/CompletionStage")) {
            return call.name().endsWith("Async");
        }
        return THREADS.matcher(call.owner()).matches()
                && (PlainPackages.contain(call.owner()) || calls.targets(call).isEmpty())
                && !call.simpleOwner().startsWith("Sync")
                && !call.simpleOwner().startsWith("ThreadLocal");
    }

    /** Where the chain of calls cannot be followed to its start, any parallel stream in the method counts. */
    private static boolean isParallel(Call call) {
        Call step = call;
        while (step != null
                && step.owner().startsWith("java/util/stream/")
                && !step.name().equals("parallel")
                && step.receiver() != null) {
            step = step.body().maker(requireNonNull(step.receiver()));
        }
        return step == null
                ? call.body().calls("parallel") || call.body().calls("parallelStream")
                : step.name().startsWith("parallel");
    }
}
