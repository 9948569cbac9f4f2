package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Member;
import org.objectweb.asm.Opcodes;

/** Spring cannot subclass a final class to proxy it. */
record FinalClassRule(Analysis analysis, Findings findings) {
    void check(ClassSummary type) {
        if (!Analysis.isFinalClass(type) || analysis.platform().aspectMode() || needsNoSubclass(type)) {
            return;
        }
        for (Member member : analysis.transactionalMethods(type)) {
            if (!member.is(Opcodes.ACC_STATIC) && !analysis.program().isWoven(member)) {
                findings.about(
                                Rule.FINAL_CLASS,
                                member,
                                requireNonNull(analysis.attributes().of(member)))
                        .forClass()
                        .weaving(
                                analysis.canBeWoven(member)
                                        ? new Verdict(
                                                Verdict.Kind.FIXES,
                                                "A woven class needs no proxy for its transactions.")
                                        : Verdict.doesNotFix("The method cannot be woven."))
                        .report(
                                analysis.roles().isBean(type) ? Level.ERROR : Level.WARNING,
                                "Spring has to subclass " + type.displayName()
                                        + " to proxy it, and it is final, so the context fails to start.",
                                "Weave the class with txweave, or remove final.");
            }
        }
    }

    /** Without Spring Boot it gets a JDK proxy for its interfaces; and one that is only made with new gets none. */
    private boolean needsNoSubclass(ClassSummary type) {
        return analysis.roles().isRepositoryBase(type)
                || !analysis.getsClassProxy(type)
                || (!analysis.roles().isBean(type)
                        && !analysis.calls().creationsOf(type).isEmpty());
    }
}
