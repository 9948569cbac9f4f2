package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Miss;
import io.github.txweave.internal.program.Call;

/** A call on {@code this} misses the proxy. */
record SelfCallRule(Analysis analysis, Losses losses) {
    void check(Miss miss) {
        if (miss.cause() != Miss.Cause.SELF_CALL || !analysis.canBeWoven(miss.member())) {
            return;
        }
        Findings.Draft draft = losses.draft(Rule.SELF_CALL, miss);
        if (analysis.whyUnreachable(miss.member()) != null) {
            draft.alsoKnownAs(Rule.UNREACHABLE_METHOD, miss.member().stableName());
        }
        Call call = miss.call();
        if (call != null && call.caller().sourceName().matches("<init>|new")) {
            // 0.1.0 took a function in a field's initialiser to run in the constructor.
            draft.alsoKnownAs(
                    Rule.LIFECYCLE_CALLBACK,
                    call.caller().stableName() + " -> " + miss.member().stableName());
        }
        losses.report(
                draft,
                miss,
                Level.ERROR,
                "The call is made on the bean itself and misses its proxy",
                analysis.program().isOwn(miss.member().owner())
                        ? Losses.WEAVE_OR + "move the method to another bean."
                        : "Put @Transactional on the calling method.");
    }
}
