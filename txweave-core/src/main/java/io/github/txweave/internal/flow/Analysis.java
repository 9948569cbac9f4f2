package io.github.txweave.internal.flow;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Kotlin;
import io.github.txweave.internal.program.Attributes;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Platform;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Progress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** All that is known about one program. The questions are answered on demand. */
public record Analysis(
        Program program,
        CallGraph calls,
        Platform platform,
        Attributes attributes,
        Roles roles,
        Receivers receivers,
        Effects effects,
        Contexts contexts) {
    public static Analysis of(Program program, @Nullable Integer springVersion, Progress progress) {
        CallGraph calls = new CallGraph(program, progress);
        Platform platform = Platform.detect(program, calls, springVersion);
        Attributes attributes = new Attributes(program, platform.springVersion());
        Roles roles = new Roles(program);
        Receivers receivers = new Receivers(program, calls);
        Contexts contexts = new Contexts(program, calls, attributes, roles, new Callbacks(program, calls, attributes));
        return new Analysis(
                program,
                calls,
                platform,
                attributes,
                roles,
                receivers,
                new Effects(program, calls, attributes, platform),
                contexts);
    }

    /** The application's classes in which some annotation may apply. */
    public List<ClassSummary> transactionalClasses() {
        return program.classes().stream().filter(attributes::mayApplyIn).toList();
    }

    /** The methods with an attribute and an implementation. */
    public List<Member> transactionalMethods(ClassSummary type) {
        return program.members(type).stream()
                .filter(member -> !member.is(Opcodes.ACC_ABSTRACT) && attributes.of(member) != null)
                .toList();
    }

    /** Why no proxy can intercept the method, as an adjective; null when one can. */
    public @Nullable String whyUnreachable(Member member) {
        if (member.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) {
            return member.is(Opcodes.ACC_PRIVATE) ? "private" : "static";
        }
        if (platform.springVersion() < 6 && !member.is(Opcodes.ACC_PUBLIC)) {
            return "not public";
        }
        boolean byInterface = !platform.classProxies()
                && program.overridden(member).stream()
                        .anyMatch(above -> above.owner().isInterface());
        return member.is(Opcodes.ACC_FINAL) && !byInterface && !isFinalClass(member.owner()) ? "final" : null;
    }

    /** Whether Spring cannot subclass it. Kotlin's all-open plugin has run by the time there is a class file. */
    public static boolean isFinalClass(ClassSummary type) {
        return (type.access() & Opcodes.ACC_FINAL) != 0;
    }

    public boolean canBeWoven(Member member) {
        return !member.is(Opcodes.ACC_NATIVE) && !Kotlin.isSuspend(member.owner(), member.method());
    }

    /** The contexts in which the call reaches a bean without passing its proxy; none when it does pass. */
    public List<Context> missingProxy(Call call) {
        Origin receiver = call.receiver();
        if (receiver == null || call.continuesOverride() || runsOnRepositoryProxy(call)) {
            return List.of();
        }
        boolean forwards =
                Kotlin.isForwarder(call.caller().owner(), call.caller().method());
        if (!forwards && receivers.isThis(call.body(), receiver)) {
            return contexts.at(call);
        }
        return receiver.parameter() >= 0 ? contexts.whereThisIsPassed(call, receiver.parameter()) : List.of();
    }

    /** The contexts of all calls that reach the method without a proxy's transaction advice. */
    public List<Context> unadvisedEntries(Member member) {
        if (whyUnreachable(member) != null) {
            return contexts.entering(member);
        }
        List<Context> found = new ArrayList<>();
        Context.Entry callback = roles.callback(member);
        if (callback != null && !requireNonNull(attributes.of(member)).onClass()) {
            found.add(Context.without(callback, List.of()));
        }
        calls.callsOf(member).forEach(call -> found.addAll(missingProxy(call)));
        return found;
    }

    /** Spring Data runs an interface's default methods with the proxy itself as {@code this}. */
    private boolean runsOnRepositoryProxy(Call call) {
        ClassSummary type = call.caller().owner();
        return type.isInterface()
                && program.lineage(type.name()).stream().anyMatch(name -> name.startsWith("org/springframework/data/"));
    }
}
