package io.github.txweave.internal.flow;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Kotlin;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Attributes;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Propagation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Finds which transactions can be open at a place, by walking back through its callers until each path meets a
 * boundary or an entry point. An annotated method on the way counts as what it declares: if that is lost, it is
 * reported there, and not again for all that it calls.
 */
public final class Contexts {
    private static final int NO_PARAMETER = -1;

    /** Enough for any real chain, and a bound on the time spent on a utility that everything calls. */
    private static final int MAX_STEPS = 2000;

    private final Program program;
    private final CallGraph calls;
    private final Attributes attributes;
    private final Roles roles;
    private final Receivers receivers;
    private final Callbacks callbacks;
    private final Templates templates;
    private final Usage usage;

    Contexts(
            Program program,
            CallGraph calls,
            Attributes attributes,
            Roles roles,
            Receivers receivers,
            Callbacks callbacks,
            Templates templates,
            Usage usage) {
        this.usage = usage;
        this.program = program;
        this.calls = calls;
        this.attributes = attributes;
        this.roles = roles;
        this.receivers = receivers;
        this.callbacks = callbacks;
        this.templates = templates;
    }

    /** At a call. Shorter paths come first. */
    public List<Context> at(Call call) {
        return new Search().from(call, call.caller(), NO_PARAMETER);
    }

    /** At a call, on those paths only where the object is one that has this implementation. */
    List<Context> at(Call call, Member callee) {
        return new Search().from(call, callee, NO_PARAMETER);
    }

    /** At a call, on those paths only where the given parameter of its method is some caller's {@code this}. */
    List<Context> whereThisIsPassed(Call call, Member callee, int parameter) {
        return new Search().from(call, callee, parameter);
    }

    /** Of the callers of a method, before its own annotation has any effect. */
    public List<Context> entering(Member member) {
        Search search = new Search();
        search.callersOf(Step.first(member, NO_PARAMETER));
        return search.finish(member, List.of());
    }

    /**
     * A method on the way back.
     *
     * @param self the class that its object is known to have
     * @param mustBeThis the parameter that still has to turn out to be a caller's {@code this}
     */
    private record Step(Member member, String self, int mustBeThis, List<Call> path, boolean caught, boolean doubtful) {
        static Step first(Member member, int mustBeThis) {
            return new Step(member, member.owner().name(), mustBeThis, List.of(), false, false);
        }

        Step wanting(int parameter) {
            return new Step(member, self, parameter, path, caught, doubtful);
        }

        Step inDoubt() {
            return new Step(member, self, mustBeThis, path, caught, true);
        }
    }

    private final class Search {
        private final Deque<Step> open = new ArrayDeque<>();
        private final Set<List<Object>> seen = new HashSet<>();
        private final List<Context> found = new ArrayList<>();
        private boolean leftOutSiblings;

        List<Context> from(Call call, Member callee, int mustBeThis) {
            follow(Step.first(callee, mustBeThis), call, call.lambda());
            return finish(mustBeThis == NO_PARAMETER ? call.caller() : null, List.of(call));
        }

        /** A method that only a cycle of its own calls reaches has no caller in sight. */
        List<Context> finish(@Nullable Member start, List<Call> path) {
            while (!open.isEmpty() && seen.size() < MAX_STEPS) {
                Step step = open.remove();
                if (seen.add(List.of(step.member(), step.self(), step.mustBeThis(), step.caught(), step.doubtful()))) {
                    enter(step);
                }
            }
            if (found.isEmpty() && start != null) {
                Context.Kind kind = open.isEmpty() && !leftOutSiblings ? Context.Kind.PLAIN : Context.Kind.UNKNOWN;
                found.add(Context.without(
                        new Context.Entry(start, kind, "which has no other caller in sight", null), path));
            }
            return found;
        }

        private void enter(Step step) {
            Attribute attribute = attributes.of(step.member());
            boolean isCallback = roles.callback(step.member()) != null;
            if (step.mustBeThis() != NO_PARAMETER) {
                passedThis(step, attribute);
            } else if (attribute == null
                    || attribute.propagation() == Propagation.SUPPORTS
                    || (isCallback && attribute.onClass())) {
                callersOf(step);
            } else {
                under(step, attribute, "which is " + attribute.declaration());
                // From an override it runs under that one's annotation, and not its own.
                List<Call> callers =
                        program.subtypes(step.member().owner().name()).isEmpty()
                                ? List.of()
                                : calls.callsOf(step.member());
                callers.stream()
                        .filter(call -> call.continuesOverride()
                                && program.areRelated(
                                        step.self(), call.caller().owner().name()))
                        .forEach(call -> follow(step.inDoubt(), call, null));
            }
        }

        /** Looks for the callers that pass their {@code this}. A boundary here stays the innermost one. */
        private void passedThis(Step step, @Nullable Attribute attribute) {
            for (Call call : calls.callsOf(step.member())) {
                Origin passed =
                        step.mustBeThis() < call.values().size() ? call.values().get(step.mustBeThis()) : null;
                if (passed == null || passed.parameter() < 0) {
                    continue;
                }
                boolean isThis = call.body().isThis(passed)
                        && !Kotlin.isForwarder(
                                call.caller().owner(), call.caller().method());
                if (attribute == null) {
                    follow(step.wanting(isThis ? NO_PARAMETER : passed.parameter()), call, call.lambda());
                } else if (isThis) {
                    open.add(step.wanting(NO_PARAMETER));
                }
            }
        }

        private void callersOf(Step step) {
            Member member = step.member();
            Context.Entry callback = roles.callback(member);
            String framework = roles.frameworkAnnotation(member);
            if (callback != null) {
                found.add(new Context(callback, null, step.path(), false, step.doubtful()));
            } else if (member.isConstructor()
                    && (roles.isBean(member.owner()) || attributes.mayApplyIn(member.owner()))) {
                without(step, Context.Kind.CONSTRUCTOR, "where the bean has no proxy yet");
                return;
            } else if (roles.runsAfterCommit(member)) {
                without(step, Context.Kind.AFTER_COMMIT, "which runs when the transaction is over");
                return;
            } else if ("BEFORE_COMMIT".equals(roles.phase(member))) {
                under(step, Attribute.inCode(new TreeMap<>()), "which listens before the commit");
            } else if (framework != null) {
                fromOutside(step, "which is called for @" + framework);
            }
            if (followCreations(step)) {
                return;
            }
            List<Call> callers = calls.callsOf(member);
            for (Call call : callers) {
                if (!mayReach(call, step)) {
                    leftOutSiblings = true;
                } else if (!call.isOnThis() && roles.isAsync(member)) {
                    without(step, Context.Kind.OTHER_THREAD, "which @Async runs on another thread");
                } else if (!call.isOnThis() && adviceOnProxy(member) != null) {
                    fromOutside(step, "");
                } else {
                    // An interface that only a subclass implements may well be used for other subclasses alone.
                    boolean byInterface =
                            !program.isA(call.owner(), member.owner().name())
                                    && !program.isA(member.owner().name(), call.owner());
                    follow(byInterface ? step.inDoubt() : step, call, call.lambda());
                }
            }
            if (callback != null || framework != null) {
                return;
            }
            String noEntry =
                    callers.isEmpty() ? usage.whyNoEntry(member, !step.path().isEmpty()) : null;
            if (noEntry != null) {
                without(step, Context.Kind.UNKNOWN, noEntry);
            } else if (callers.isEmpty() || roles.overridesForeignMethod(member)) {
                boolean doubtful = (member.method().isVirtual() && roles.hasMissingSupertype(member.owner()))
                        || usage.mayHaveHiddenCaller(member);
                fromOutside(
                        doubtful ? step.inDoubt() : step,
                        callers.isEmpty() ? "which has no caller in sight" : "which a library calls");
            }
        }

        /** Not if the call is made on a sibling of the object's class, or the class overrides what it calls. */
        private boolean mayReach(Call call, Step step) {
            if (step.member().is(Opcodes.ACC_STATIC)
                    || step.self().equals(step.member().owner().name())) {
                return true;
            }
            ClassSummary self = program.find(step.self());
            Member own = self == null || call.opcode() == Opcodes.INVOKESPECIAL
                    ? null
                    : program.implementationIn(self, step.member());
            return (own == null || own.equals(step.member()))
                    && program.areRelated(
                            step.self(), call.isOnThis() ? call.caller().owner().name() : call.owner());
        }

        /** A method of an inner or anonymous class is a callback: it runs where its object is handed to. */
        private boolean followCreations(Step step) {
            Member member = step.member();
            ClassSummary type = member.owner();
            if (!type.name().contains("$") || !member.method().isVirtual() || roles.isBean(type)) {
                return false;
            }
            boolean overrides = !program.overridden(member).isEmpty()
                    || roles.overridesForeignMethod(member)
                    || calls.callsOf(member).isEmpty();
            List<Call> creations = overrides ? calls.creationsOf(type) : List.of();
            creations.forEach(creation ->
                    follow(step, creation, creation.lambda() == null ? creation.receiver() : creation.lambda()));
            return !creations.isEmpty();
        }

        /** Goes back over one call. {@code function} is the object that makes the call later, if one does. */
        private void follow(Step callee, Call call, @Nullable Origin function) {
            Use use = function == null ? Use.inPlace(call) : callbacks.of(call.body(), function);
            List<Use> fromField = function != null && use.where() == Use.Where.UNKNOWN
                    ? usesOfField(call.body(), function)
                    : List.of();
            fromField.forEach(each -> arrive(callee.inDoubt(), call, each));
            if (fromField.isEmpty()) {
                boolean captured = function != null && callbacks.isCaptured(call.body(), function);
                arrive(captured || use.isInABatch() ? callee.inDoubt() : callee, call, use);
            }
        }

        /** Where a function runs that is kept in a field. */
        private List<Use> usesOfField(Body body, Origin function) {
            return body.operands().entrySet().stream()
                    .filter(each -> holds(body, each.getValue(), function)
                            && body.instruction(each.getKey()) instanceof FieldInsnNode)
                    .flatMap(each -> receivers.reads((FieldInsnNode) body.instruction(each.getKey())).stream())
                    .map(read -> callbacks.of(read.body(), read.value()))
                    .filter(use -> use.at() != null)
                    .toList();
        }

        private void arrive(Step callee, Call call, Use use) {
            Call at = use.at();
            Member caller = (at == null ? call : at).caller();
            boolean sameObject =
                    call.isOnThis() && program.isA(callee.self(), caller.owner().name());
            Step step = new Step(
                    caller,
                    sameObject ? callee.self() : caller.owner().name(),
                    callee.mustBeThis(),
                    Stream.concat(Stream.of(call), callee.path().stream()).toList(),
                    callee.caught() || (at != null && use.where() == Use.Where.IN_PLACE && isCaught(at)),
                    callee.doubtful());
            if (at != null && use.where() == Use.Where.IN_PLACE && !followsGetTransaction(at)) {
                open.add(step);
            } else if (step.mustBeThis() == NO_PARAMETER || isPassedThis(step)) {
                switch (use.where()) {
                    case IN_PLACE ->
                        under(step, templates.begunIn(requireNonNull(at).body()), "which begins a transaction by hand");
                    case TRANSACTION ->
                        under(step, requireNonNull(use.boundary()), "which runs it in a transaction callback");
                    case OTHER_THREAD ->
                        without(step, Context.Kind.OTHER_THREAD, "which hands the call to another thread");
                    case AFTER_COMMIT ->
                        without(
                                step.inDoubt(),
                                Context.Kind.AFTER_COMMIT,
                                "which leaves the call until the transaction is over");
                    case UNKNOWN ->
                        without(step, Context.Kind.UNKNOWN, "which stores or returns a function that makes the call");
                }
            }
        }

        /** One level only, which keeps a recursive method from starting searches without end. */
        private boolean isPassedThis(Step step) {
            return calls.callsOf(step.member()).stream()
                    .anyMatch(call -> step.mustBeThis() < call.values().size()
                            && call.body().isThis(call.values().get(step.mustBeThis())));
        }

        private void fromOutside(Step step, String reason) {
            Attribute advice = adviceOnProxy(step.member());
            if (advice != null) {
                under(step.inDoubt(), advice, "which " + advice.origin() + " makes " + advice.declaration());
            } else {
                without(step, Context.Kind.PLAIN, reason);
            }
        }

        private void under(Step step, Attribute boundary, String reason) {
            Context.Entry entry = new Context.Entry(step.member(), Context.Kind.PLAIN, reason, boundary);
            found.add(new Context(
                    entry,
                    boundary.propagation().forbidsTransaction() ? null : boundary,
                    step.path(),
                    step.caught(),
                    step.doubtful()));
        }

        private void without(Step step, Context.Kind kind, String reason) {
            found.add(new Context(
                    new Context.Entry(step.member(), kind, reason, null), null, step.path(), false, step.doubtful()));
        }
    }

    /** What XML declares for a method that has no annotation. */
    private @Nullable Attribute adviceOnProxy(Member member) {
        Attribute advice = attributes.of(member) == null ? attributes.onProxy(member) : null;
        return advice == null || advice.propagation() == Propagation.SUPPORTS ? null : advice;
    }

    /** Whether the value is the function, or a collection that is made with it. */
    private static boolean holds(Body body, Origin value, Origin function) {
        Call maker = body.maker(value);
        return value.equals(function)
                || (maker != null
                        && maker.owner().startsWith("java/util/")
                        && maker.values().contains(function));
    }

    private static boolean isCaught(Call call) {
        return call.body().handlers(call.index()).stream()
                .anyMatch(handler -> handler.type != null && call.body().goesOnAfter(handler));
    }

    private static boolean followsGetTransaction(Call call) {
        return call.body().calls().stream()
                .anyMatch(other -> other.name().equals("getTransaction")
                        && other.owner().endsWith("TransactionManager")
                        && call.body().after(other.index(), true).get(call.index()));
    }
}
