package io.github.txweave.internal.flow;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Finds all the ways in which transactional methods are reached without their proxy. */
public final class Misses {
    private final Analysis analysis;
    private final Program program;
    private final Set<String> libraries = new HashSet<>();

    public Misses(Analysis analysis) {
        this.analysis = analysis;
        this.program = analysis.program();
    }

    /** A class's transactional methods, and those of its library supertypes that have not been listed yet. */
    public List<Member> methodsOf(ClassSummary type) {
        return Stream.concat(
                        Stream.of(type),
                        program.supertypes(type).stream()
                                .filter(above -> !program.isOwn(above) && libraries.add(above.name())))
                .flatMap(each -> analysis.transactionalMethods(each).stream())
                .toList();
    }

    public List<Miss> of(Member member) {
        Attribute attribute = requireNonNull(analysis.attributes().of(member));
        boolean own = program.isOwn(member.owner());
        if (analysis.platform().aspectMode() && !program.isWoven(member)) {
            return List.of();
        }
        List<Call> calls = analysis.calls().callsOf(member).stream()
                .filter(call -> own || program.isOwn(call.caller().owner()))
                .toList();
        List<Miss> found = new ArrayList<>();
        boolean wholly = own && analysis.whyUnreachable(member) != null && !isHook(member, attribute, calls);
        if (wholly) {
            found.add(new Miss(
                    Miss.Cause.UNREACHABLE,
                    member,
                    attribute,
                    null,
                    analysis.contexts().entering(member)));
        }
        Context.Entry callback = own ? analysis.roles().callback(member) : null;
        if (callback != null && !attribute.onClass()) {
            found.add(new Miss(
                    Miss.Cause.IS_CALLBACK, member, attribute, null, List.of(Context.without(callback, List.of()))));
        }
        for (Call call : calls) {
            List<Context> contexts = analysis.missingProxy(call, member);
            if (contexts.isEmpty() && isOnNewObject(call, member, attribute)) {
                found.add(new Miss(
                        Miss.Cause.UNMANAGED,
                        member,
                        attribute,
                        call,
                        analysis.contexts().at(call)));
            }
            contexts.stream()
                    .collect(Collectors.groupingBy(
                            context -> causeIn(context, member), TreeMap::new, Collectors.toList()))
                    .forEach((cause, some) -> {
                        if (cause != Miss.Cause.SELF_CALL || !wholly) {
                            found.add(new Miss(cause, member, attribute, call, some));
                        }
                    });
        }
        if (own
                && isNeverABean(member, attribute)
                && found.stream().noneMatch(miss -> miss.cause() == Miss.Cause.UNMANAGED)) {
            return List.of(new Miss(
                    Miss.Cause.UNMANAGED,
                    member,
                    attribute,
                    null,
                    analysis.contexts().entering(member)));
        }
        return found;
    }

    /** Nobody asked for a transaction on such a method, and many subclasses may have it. The call is what matters. */
    private boolean isHook(Member member, Attribute attribute, List<Call> calls) {
        return attribute.onClass()
                && !member.is(Opcodes.ACC_PUBLIC)
                && (!calls.isEmpty() || analysis.roles().callback(member) != null)
                && calls.stream()
                        .allMatch(call -> call.receiver() != null
                                && analysis.receivers().isThis(call.body(), requireNonNull(call.receiver())));
    }

    /** Another bean's callback that comes in through the proxy is an entry point like any other. */
    private Miss.Cause causeIn(Context context, Member callee) {
        String entered = context.entry().member().owner().name();
        boolean sameObject = program.isA(entered, callee.owner().name())
                || program.isA(callee.owner().name(), entered);
        return switch (sameObject ? context.entry().kind() : Context.Kind.PLAIN) {
            case CALLBACK -> Miss.Cause.FROM_CALLBACK;
            case CONSTRUCTOR -> Miss.Cause.FROM_CONSTRUCTOR;
            default -> Miss.Cause.SELF_CALL;
        };
    }

    private boolean isOnNewObject(Call call, Member member, Attribute attribute) {
        Origin receiver = call.receiver();
        String made = receiver == null ? null : analysis.receivers().madeWithNew(receiver);
        return made != null
                && program.isA(made, member.owner().name())
                && !isConfigurable(member.owner())
                && !(Roles.isBeanMethod(call.caller()) && attribute.onClass());
    }

    /** An entity, or a task that is made with new and handed on to be run. */
    private boolean isNeverABean(Member member, Attribute attribute) {
        ClassSummary type = member.owner();
        if (member.is(Opcodes.ACC_STATIC)
                || isConfigurable(type)
                || !(analysis.dataCalls().isEntity(type) || analysis.roles().isTask(type))
                || analysis.roles().isBean(type)) {
            return false;
        }
        return analysis.dataCalls().isEntity(type)
                ? !attribute.onClass()
                : analysis.calls().creationsOf(type).stream()
                        .map(creation -> analysis.callees().use(creation).at())
                        .anyMatch(
                                given -> given != null && !given.name().matches("(initialize|configure|register)Bean"));
    }

    private static boolean isConfigurable(ClassSummary type) {
        return type.annotations().stream().anyMatch(name -> name.endsWith("/Configurable"));
    }
}
