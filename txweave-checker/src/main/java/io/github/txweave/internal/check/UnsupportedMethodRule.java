package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Miss;

/** A native method or a suspend function misses its proxy, and cannot be woven. */
record UnsupportedMethodRule(Analysis analysis, Losses losses) {
    void check(Miss miss) {
        boolean unreachable = miss.cause() == Miss.Cause.UNREACHABLE;
        if ((unreachable || miss.cause() == Miss.Cause.SELF_CALL) && !analysis.canBeWoven(miss.member())) {
            losses.report(
                    losses.draft(Rule.UNSUPPORTED_METHOD, miss),
                    miss,
                    Level.ERROR,
                    unreachable
                            ? "No proxy can intercept it, since it is " + analysis.whyUnreachable(miss.member())
                            : "The call is made on the bean itself and misses its proxy",
                    unreachable
                            ? "Make it public and not final or static, and call it from another bean."
                            : "Call it from another bean, or open the transaction in code.");
        }
    }
}
