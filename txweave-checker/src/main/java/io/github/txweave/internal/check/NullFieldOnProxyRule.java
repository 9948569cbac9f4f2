package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** A class proxy cannot override a final method, so that runs on the proxy, whose fields are null. */
record NullFieldOnProxyRule(Analysis analysis, Findings findings) {
    private static final int FINAL_OR_PRIVATE = Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE;

    void check(ClassSummary type) {
        Program program = analysis.program();
        List<Member> finals = Stream.concat(
                        Stream.of(type), program.supertypes(type).stream().filter(program::isOwn))
                .flatMap(each -> program.members(each).stream())
                .filter(member -> member.is(Opcodes.ACC_FINAL)
                        && member.method().isVirtual()
                        && analysis.attributes().of(member) == null
                        && !program.isWoven(member))
                .toList();
        for (Member member : !finals.isEmpty() && isProxied(type) ? finals : List.<Member>of()) {
            if (failsOnProxy(analysis, member, type)) {
                findings.about(
                                Rule.NULL_FIELD_ON_PROXY,
                                member,
                                member.shortName() + " is final, and " + type.displayName() + " has a class proxy")
                        .weaving(Verdict.doesNotFix(
                                "The bean keeps its proxy, and a method without an annotation is not woven."))
                        .report(
                                Level.WARNING,
                                "A call from another bean runs it on the proxy, where the field that it reads is null or zero.",
                                "Remove final from the method.");
            }
        }
    }

    static boolean failsOnProxy(Analysis analysis, Member member) {
        return member.is(Opcodes.ACC_FINAL)
                && member.method().isVirtual()
                && failsOnProxy(analysis, member, member.owner());
    }

    private static boolean failsOnProxy(Analysis analysis, Member member, ClassSummary bean) {
        if (analysis.roles().callback(member) != null || !readsField(analysis, member, new HashSet<>())) {
            return false;
        }
        List<Call> calls = analysis.calls().callsOf(member);
        return calls.isEmpty()
                ? member.is(Opcodes.ACC_PUBLIC) && !member.method().isOfObject()
                : calls.stream().anyMatch(call -> isOnProxy(analysis, call, bean));
    }

    private static boolean isOnProxy(Analysis analysis, Call call, ClassSummary bean) {
        Origin receiver = call.receiver();
        return analysis.program().isA(bean.name(), call.owner())
                && (receiver == null
                        || (!analysis.receivers().isThis(call.body(), receiver)
                                && analysis.receivers().madeWithNew(receiver) == null));
    }

    /** Itself, or in a helper that the proxy cannot pass on either. */
    private static boolean readsField(Analysis analysis, Member member, Set<Member> seen) {
        if (!member.hasCode() || !seen.add(member)) {
            return false;
        }
        Body body = analysis.calls().body(member);
        return body.readsOwnField()
                || body.calls().stream()
                        .filter(Call::isOnThis)
                        .flatMap(call -> analysis.callees().of(call).stream())
                        .anyMatch(helper -> helper.is(FINAL_OR_PRIVATE)
                                && !analysis.program().isWoven(helper)
                                && readsField(analysis, helper, seen));
    }

    private boolean isProxied(ClassSummary type) {
        Program program = analysis.program();
        return (type.access() & (Opcodes.ACC_FINAL | Opcodes.ACC_ABSTRACT)) == 0
                && !analysis.platform().aspectMode()
                && analysis.roles().isBean(type)
                && analysis.getsClassProxy(type)
                && Stream.concat(Stream.of(type), program.supertypes(type).stream())
                        .flatMap(each -> program.members(each).stream())
                        .anyMatch(member -> analysis.attributes().onProxy(member) != null
                                || Stream.of(Advice.values())
                                        .anyMatch(advice -> analysis.roles().has(member, advice)));
    }
}
