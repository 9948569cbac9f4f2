package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Miss;
import io.github.txweave.internal.program.Member;
import org.objectweb.asm.Opcodes;

/** No proxy can intercept a private, static or final method, nor a non-public one in some set-ups. */
record UnreachableMethodRule(Analysis analysis, Losses losses) {
    void check(Miss miss) {
        if (miss.cause() != Miss.Cause.UNREACHABLE || !analysis.canBeWoven(miss.member())) {
            return;
        }
        Member member = miss.member();
        // The XML may be one that the application never loads.
        boolean byXml = analysis.platform().springVersion() >= 6
                && !member.is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL);
        losses.report(
                losses.draft(Rule.UNREACHABLE_METHOD, miss),
                miss,
                byXml ? Level.WARNING : Level.ERROR,
                "No proxy can intercept it, since it is " + analysis.whyUnreachable(member)
                        + (byXml ? " and tx:annotation-driven advises public methods only" : ""),
                Losses.WEAVE_OR + "make it public and not final or static, and call it from another bean.");
    }
}
