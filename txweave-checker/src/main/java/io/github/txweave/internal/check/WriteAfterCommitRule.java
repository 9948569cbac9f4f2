package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Use;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;

/** After the commit the old transaction is still bound to the thread. What joins it is never committed as a unit. */
record WriteAfterCommitRule(Analysis analysis, Findings findings) {
    void check(ClassSummary type) {
        for (Member member : analysis.program().members(type)) {
            Attribute attribute = member.hasCode() && analysis.roles().runsAfterCommit(member)
                    ? analysis.attributes().of(member)
                    : null;
            if (member.hasCode()
                    && analysis.roles().runsAfterCommit(member)
                    && (attribute == null || !attribute.propagation().leaves())) {
                analysis.calls().body(member).calls().stream()
                        .filter(analysis.effects()::writes)
                        .forEach(call -> report(call, member.shortName() + " runs when the transaction is over"));
            }
        }
    }

    /** A function that is given to a helper for that. */
    void check(Call call) {
        Use use = analysis.callees().use(call);
        if (use.where() == Use.Where.AFTER_COMMIT
                && analysis.effects().ofFunction(call).contains(Effect.WRITES)) {
            report(call, requireNonNull(use.at()).shortName() + " runs the function when the transaction is over");
        }
    }

    private void report(Call call, String declared) {
        findings.about(Rule.WRITE_AFTER_COMMIT, call.caller(), declared)
                .shownAt(call)
                .weaving(Verdict.doesNotFix("A call that joins finds the finished transaction, woven or not."))
                .report(
                        analysis.effects().writesBehind(call).isEmpty() ? Level.NOTE : Level.WARNING,
                        analysis.effects().writesBehind(call).stream()
                                        .findFirst()
                                        .orElse(call)
                                        .shortName()
                                + " writes in the transaction that has ended. A failure rolls nothing back, and with JPA the write is never flushed.",
                        "Write in a method with REQUIRES_NEW, or before the commit.");
    }
}
