package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.LoadedEntities;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Propagation;
import java.util.List;
import org.objectweb.asm.Opcodes;

/** A write in a transaction that began read-only is refused by some databases, and dropped by JPA. */
record WriteInReadOnlyRule(Analysis analysis, Findings findings, LoadedEntities entities) {
    void check(Member member, Attribute attribute) {
        if (!attribute.readOnly()
                || !attribute.propagation().begins()
                || !member.hasCode()
                || !Effect.touchData(analysis.effects().of(member))) {
            return;
        }
        List<Call> writes = analysis.calls().body(member).calls().stream()
                .filter(call -> writes(call, attribute))
                .toList();
        if (writes.isEmpty() || !begins(member, attribute)) {
            return;
        }
        for (Call write : writes) {
            report(
                    findings.about(Rule.WRITE_IN_READ_ONLY, member, attribute).shownAt(write),
                    write,
                    mayBeAPreview(member, attribute));
        }
    }

    /** A callback that is given to a read-only template. */
    void check(Call call) {
        Attribute template = analysis.callees().use(call).boundary();
        if (template != null
                && template.isInCode()
                && template.readOnly()
                && template.propagation().begins()
                && analysis.callees().of(call).stream()
                        .flatMap(callback -> analysis.calls().body(callback).calls().stream())
                        .anyMatch(inner -> writes(inner, template))
                && (template.propagation() == Propagation.REQUIRES_NEW
                        || mayBegin(analysis.contexts().at(call.asOrdinary())))) {
            report(
                    findings.about(Rule.WRITE_IN_READ_ONLY, call.caller(), template)
                            .about(call),
                    call,
                    true);
        }
    }

    private boolean writes(Call call, Attribute open) {
        return (analysis.effects().writes(call) || entities.changeBy(call) != null)
                && !isReportedFurtherIn(call)
                && !goesToAnotherManager(call, open);
    }

    private void report(Findings.Draft draft, Call call, boolean mayBeAPreview) {
        Call change = analysis.effects().ofFunction(call).contains(Effect.WRITES) ? null : entities.changeBy(call);
        if (change == null) {
            draft.report(
                    analysis.effects().writesBehind(call).isEmpty() ? Level.NOTE : Level.WARNING,
                    describe(call)
                            + " in a transaction that began read-only. JPA drops the write silently, and other drivers refuse it.",
                    "Remove readOnly, or move the write to a method of another bean with REQUIRES_NEW.");
        } else {
            draft.report(
                    mayBeAPreview ? Level.NOTE : Level.WARNING,
                    change.shortName()
                            + " changes an entity that a read-only transaction has loaded. JPA does not save the change.",
                    "Remove readOnly, or change a copy if it is not to be saved.");
        }
    }

    /** A method that is meant to read may change what it has loaded only to work out its result. */
    private static boolean mayBeAPreview(Member member, Attribute attribute) {
        return !member.isVoid() && (!attribute.onClass() || DataCalls.saysItReads(member.name()));
    }

    private String describe(Call call) {
        Call write = analysis.effects().writesBehind(call).stream().findFirst().orElse(call);
        return write.shortName() + " writes"
                + (write.equals(call) || call.name().startsWith("lambda$")
                        ? ""
                        : ", by way of " + call.shortName() + ",");
    }

    /** Not if it always joins a transaction that may write, or no call ever gets the annotation. */
    private boolean begins(Member member, Attribute attribute) {
        List<Call> calls = analysis.calls().callsOf(member);
        boolean onlySelfCalled = !member.is(Opcodes.ACC_PUBLIC)
                && !calls.isEmpty()
                && calls.stream().noneMatch(call -> analysis.callees().isThroughProxy(call, member));
        if ((onlySelfCalled || analysis.whyUnreachable(member) != null)
                && !analysis.program().isWoven(member)) {
            return false;
        }
        return attribute.propagation() == Propagation.REQUIRES_NEW
                || mayBegin(analysis.contexts().entering(member));
    }

    private static boolean mayBegin(List<Context> contexts) {
        return contexts.stream()
                .anyMatch(context -> context.entry().kind() != Context.Kind.UNKNOWN
                        && (context.open() == null || context.open().readOnly()));
    }

    private boolean isReportedFurtherIn(Call call) {
        return analysis.callees().of(call).stream().anyMatch(target -> {
            Attribute callee = analysis.attributes().of(target);
            return callee != null
                    && callee.readOnly()
                    && callee.propagation().begins()
                    && analysis.whyUnreachable(target) == null
                    && !target.equals(call.caller());
        });
    }

    private boolean goesToAnotherManager(Call call, Attribute open) {
        return analysis.callees().of(call).stream()
                .map(target -> analysis.callees().declared(call, target))
                .anyMatch(callee -> callee != null && callee.differsInManager(open));
    }
}
