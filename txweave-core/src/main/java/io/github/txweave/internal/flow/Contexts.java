package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Kotlin;
import io.github.txweave.internal.program.Annotations;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Attributes;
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
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/**
 * Finds which transactions can be open at a place, by walking back through its callers until each path meets a
 * boundary or an entry point. An annotated method on the way counts as what it declares: if that is lost, it is
 * reported there, and not again for all that it calls.
 */
public final class Contexts {
    private static final Pattern ASYNC = Pattern.compile("org/springframework/scheduling/annotation/Async");
    private static final int NO_PARAMETER = -1;

    /** Enough for any real chain, and a bound on the time spent on a utility that everything calls. */
    private static final int MAX_STEPS = 2000;

    private final Program program;
    private final CallGraph calls;
    private final Attributes attributes;
    private final Roles roles;
    private final Callbacks callbacks;

    Contexts(Program program, CallGraph calls, Attributes attributes, Roles roles, Callbacks callbacks) {
        this.program = program;
        this.calls = calls;
        this.attributes = attributes;
        this.roles = roles;
        this.callbacks = callbacks;
    }

    /** At a call. Shorter paths come first. */
    public List<Context> at(Call call) {
        return new Search().from(call, NO_PARAMETER);
    }

    /** At a call, on those paths only where the given parameter of its method is some caller's {@code this}. */
    List<Context> whereThisIsPassed(Call call, int parameter) {
        return new Search().from(call, parameter);
    }

    /** Of the callers of a method, before its own annotation has any effect. */
    public List<Context> entering(Member member) {
        Search search = new Search();
        search.callersOf(new Step(member, NO_PARAMETER, List.of(), false));
        return search.finish(member, List.of());
    }

    /** {@code mustBeThis} is the parameter that still has to turn out to be a caller's {@code this}. */
    private record Step(Member member, int mustBeThis, List<Call> path, boolean caught) {}

    private final class Search {
        private final Deque<Step> open = new ArrayDeque<>();
        private final Set<List<Object>> seen = new HashSet<>();
        private final List<Context> found = new ArrayList<>();

        List<Context> from(Call call, int mustBeThis) {
            follow(call, call.lambda(), mustBeThis, List.of(), false);
            return finish(mustBeThis == NO_PARAMETER ? call.caller() : null, List.of(call));
        }

        /** A method that only a cycle of its own calls reaches has no caller in sight. */
        List<Context> finish(@Nullable Member start, List<Call> path) {
            while (!open.isEmpty() && seen.size() < MAX_STEPS) {
                Step step = open.remove();
                if (seen.add(List.of(step.member(), step.mustBeThis(), step.caught()))) {
                    enter(step);
                }
            }
            if (found.isEmpty() && start != null) {
                Context.Kind kind = open.isEmpty() ? Context.Kind.PLAIN : Context.Kind.UNKNOWN;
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
                    follow(call, call.lambda(), isThis ? NO_PARAMETER : passed.parameter(), step.path(), step.caught());
                } else if (isThis) {
                    open.add(new Step(step.member(), NO_PARAMETER, step.path(), step.caught()));
                }
            }
        }

        private void callersOf(Step step) {
            Member member = step.member();
            Context.Entry callback = roles.callback(member);
            String framework = roles.frameworkAnnotation(member);
            if (callback != null) {
                found.add(Context.without(callback, step.path()));
            } else if (member.isConstructor()
                    && (roles.isBean(member.owner()) || attributes.mayApplyIn(member.owner()))) {
                without(step, Context.Kind.CONSTRUCTOR, "where the bean has no proxy yet");
                return;
            } else if (framework != null && isBeforeCommitListener(member)) {
                under(step, Callbacks.PROGRAMMATIC, "which listens before the commit");
            } else if (framework != null) {
                without(step, Context.Kind.PLAIN, "which is called for @" + framework);
            }
            if (followCreations(step)) {
                return;
            }
            boolean async = roles.annotation(member, ASYNC) != null;
            List<Call> callers = calls.callsOf(member);
            for (Call call : callers) {
                if (async && !call.isOnThis()) {
                    without(step, Context.Kind.PLAIN, "which @Async runs on another thread");
                } else {
                    follow(call, call.lambda(), NO_PARAMETER, step.path(), step.caught());
                }
            }
            if (callback == null && framework == null && (callers.isEmpty() || roles.overridesForeignMethod(member))) {
                boolean doubtful = member.method().isVirtual() && roles.hasMissingSupertype(member.owner());
                without(
                        step,
                        doubtful ? Context.Kind.DOUBTFUL : Context.Kind.PLAIN,
                        callers.isEmpty() ? "which has no caller in sight" : "which a library calls");
            }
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
            for (Call creation : creations) {
                if (member.name().matches("after(Commit|Completion)")) {
                    without(step, Context.Kind.PLAIN, "which runs when the transaction is over");
                } else {
                    follow(
                            creation,
                            creation.lambda() == null ? creation.receiver() : creation.lambda(),
                            NO_PARAMETER,
                            step.path(),
                            step.caught());
                }
            }
            return !creations.isEmpty();
        }

        /** Goes back over one call. {@code function} is the object that makes the call later, if one does. */
        private void follow(Call call, @Nullable Origin function, int mustBeThis, List<Call> rest, boolean caught) {
            List<Call> path = Stream.concat(Stream.of(call), rest.stream()).toList();
            Callbacks.Use use = function == null
                    ? new Callbacks.Use(Callbacks.Where.IN_PLACE, null, call)
                    : callbacks.of(call.body(), function);
            Call at = use.at();
            Step step = new Step(call.caller(), mustBeThis, path, caught || (at != null && isCaught(at)));
            if (at != null && !followsGetTransaction(at)) {
                open.add(step);
            } else if (mustBeThis != NO_PARAMETER && !isPassedThis(step)) {
                return;
            } else if (at != null || use.where() == Callbacks.Where.TRANSACTION) {
                under(
                        step,
                        Objects.requireNonNullElse(use.boundary(), Callbacks.PROGRAMMATIC),
                        "which runs it in a transaction callback");
            } else if (use.where() == Callbacks.Where.OTHER_THREAD) {
                without(step, Context.Kind.PLAIN, "which hands the call to another thread");
            } else {
                without(step, Context.Kind.UNKNOWN, "which stores or returns a function that makes the call");
            }
        }

        /** One level only, which keeps a recursive method from starting searches without end. */
        private boolean isPassedThis(Step step) {
            return calls.callsOf(step.member()).stream()
                    .anyMatch(call -> step.mustBeThis() < call.values().size()
                            && call.body().isThis(call.values().get(step.mustBeThis())));
        }

        private void under(Step step, Attribute boundary, String reason) {
            Context.Entry entry = new Context.Entry(step.member(), Context.Kind.PLAIN, reason, boundary);
            found.add(new Context(
                    entry, boundary.propagation().forbidsTransaction() ? null : boundary, step.path(), step.caught()));
        }

        private void without(Step step, Context.Kind kind, String reason) {
            found.add(Context.without(new Context.Entry(step.member(), kind, reason, null), step.path()));
        }
    }

    private boolean isBeforeCommitListener(Member member) {
        List<AnnotationNode> annotations = program.node(member).visibleAnnotations;
        return annotations != null
                && annotations.stream()
                        .anyMatch(each ->
                                "BEFORE_COMMIT".equals(Annotations.values(each).get("phase")));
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
