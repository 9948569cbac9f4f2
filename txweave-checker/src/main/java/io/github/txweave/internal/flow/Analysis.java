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
import io.github.txweave.internal.program.XmlTransactions;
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
        XmlTransactions xml,
        Callees callees,
        DataCalls dataCalls,
        Effects effects,
        Catches catches,
        Failures failures,
        Usage usage,
        Contexts contexts) {

    /** Of some classes of an application, whose callers may be among the others. */
    public static Analysis of(Program program, @Nullable Integer springVersion, Progress progress) {
        return of(program, new XmlTransactions(warning -> {}), springVersion, progress, false);
    }

    public static Analysis of(
            Program program, XmlTransactions xml, @Nullable Integer springVersion, Progress progress) {
        return of(program, xml, springVersion, progress, true);
    }

    private static Analysis of(
            Program program,
            XmlTransactions xml,
            @Nullable Integer springVersion,
            Progress progress,
            boolean complete) {
        CallGraph calls = new CallGraph(program, progress);
        Platform platform = Platform.detect(program, calls, xml, springVersion);
        Attributes attributes = new Attributes(program, platform.springVersion(), xml);
        Roles roles = new Roles(program);
        Receivers receivers = new Receivers(program, calls);
        Templates templates = new Templates(program, calls, receivers);
        Callbacks callbacks = new Callbacks(program, calls, attributes, receivers, templates);
        Callees callees = new Callees(program, calls, attributes, roles, receivers, callbacks);
        DataCalls dataCalls = new DataCalls(program, calls);
        Effects effects = new Effects(calls, callees, dataCalls);
        Catches catches = new Catches(program, calls, callees);
        Usage usage = new Usage(program, calls, attributes, roles, xml, complete);
        return new Analysis(
                program,
                calls,
                platform,
                attributes,
                roles,
                receivers,
                xml,
                callees,
                dataCalls,
                effects,
                catches,
                new Failures(program, calls, callees, effects, catches, platform),
                usage,
                new Contexts(program, calls, attributes, roles, receivers, callbacks, templates, usage));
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
        if ((platform.springVersion() < 6 || xml.isAnnotationDriven()) && !member.is(Opcodes.ACC_PUBLIC)) {
            return "not public";
        }
        boolean byInterface = !platform.classProxies()
                && program.overridden(member).stream()
                        .anyMatch(above -> above.owner().isInterface());
        return member.is(Opcodes.ACC_FINAL) && !byInterface && !isFinalClass(member.owner()) ? "final" : null;
    }

    /** Spring Boot proxies classes. Plain Spring does that only for a class without an interface. */
    public boolean getsClassProxy(ClassSummary type) {
        return platform.classProxies()
                || program.lineage(type.name()).stream()
                        .filter(
                                name -> !name.matches(
                                        "org/springframework/.*(Aware|InitializingBean|DisposableBean)|java/(io/Closeable|lang/AutoCloseable)"))
                        .map(program::find)
                        .noneMatch(above -> above == null
                                || (above.isInterface() && !above.methods().isEmpty()));
    }

    /** By an annotation, or by XML. */
    public boolean mayHaveTransactions(ClassSummary type) {
        return xml.hasAdvice() || attributes.mayApplyIn(type);
    }

    /** Whether Spring cannot subclass it. Kotlin's all-open plugin has run by the time there is a class file. */
    public static boolean isFinalClass(ClassSummary type) {
        return (type.access() & Opcodes.ACC_FINAL) != 0;
    }

    public boolean canBeWoven(Member member) {
        return !member.is(Opcodes.ACC_NATIVE) && !Kotlin.isSuspend(member.owner(), member.method());
    }

    /** The contexts in which a transaction is open where the call stands, or where the function is made. */
    public List<Context> openAt(Call call) {
        return contexts.at(call.asOrdinary()).stream()
                .filter(context -> context.open() != null && !isNoBoundary(context.entry()))
                .toList();
    }

    /** An annotation opens nothing on an anonymous class that is no bean, nor where every call misses it. */
    private boolean isNoBoundary(Context.Entry entry) {
        Member member = entry.member();
        return !requireNonNull(entry.declared()).isInCode()
                && ((member.owner().isAnonymous() && !roles.isBean(member.owner())) || isAlwaysMissed(member));
    }

    private boolean isAlwaysMissed(Member member) {
        List<Call> callers = calls.callsOf(member);
        return !program.isWoven(member)
                && !platform.aspectMode()
                && !member.owner().isInterface()
                && (callers.isEmpty()
                        ? roles.callback(member) != null
                        : callers.stream().allMatch(Call::isOnThis) && usage.seesAllCallers(member))
                && roles.frameworkAnnotation(member) == null
                && !roles.overridesForeignMethod(member)
                && contexts.entering(member).stream()
                        .allMatch(context ->
                                context.open() == null && context.entry().kind() != Context.Kind.UNKNOWN);
    }

    /** The contexts in which the call reaches a bean without passing its proxy; none when it does pass. */
    public List<Context> missingProxy(Call call, Member callee) {
        Origin receiver = call.receiver();
        if (receiver == null
                || call.continuesOverride()
                || runsOnRepositoryProxy(call)
                || isOverriddenAway(call, callee)) {
            return List.of();
        }
        boolean forwards =
                Kotlin.isForwarder(call.caller().owner(), call.caller().method());
        if (!forwards && receivers.isThis(call.body(), receiver)) {
            return contexts.at(call, callee).stream()
                    .map(context -> isUnusedLibraryPath(context, callee) ? context.unknown() : context)
                    .toList();
        }
        return receiver.parameter() >= 0 ? contexts.whereThisIsPassed(call, callee, receiver.parameter()) : List.of();
    }

    /** The callee's class has replaced the inherited method that makes the call, and never asks for the original. */
    private boolean isOverriddenAway(Call call, Member callee) {
        Member caller = call.caller();
        Member replacement = call.isOnThis()
                        && program.isA(callee.owner().name(), caller.owner().name())
                ? program.implementationIn(callee.owner(), caller)
                : null;
        return replacement != null
                && !replacement.equals(caller)
                && calls.callsOf(caller).stream()
                        .noneMatch(other -> other.opcode() == Opcodes.INVOKESPECIAL
                                && program.areRelated(
                                        other.caller().owner().name(),
                                        callee.owner().name()));
    }

    /** A library's convenience method that nobody is seen to call. One that calls a hook is taken to be in use. */
    private boolean isUnusedLibraryPath(Context context, Member callee) {
        Context.Entry entry = context.entry();
        return !program.isOwn(entry.member().owner())
                && entry.kind() == Context.Kind.PLAIN
                && entry.declared() == null
                && program.overridden(callee).stream()
                        .anyMatch(above ->
                                !program.isOwn(above.owner()) && above.hasCode() && above.is(Opcodes.ACC_PUBLIC));
    }

    /** Spring Data runs an interface's default methods with the proxy itself as {@code this}. */
    private boolean runsOnRepositoryProxy(Call call) {
        ClassSummary type = call.caller().owner();
        return type.isInterface()
                && program.lineage(type.name()).stream().anyMatch(name -> name.startsWith("org/springframework/data/"));
    }
}
