package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Miss;
import io.github.txweave.internal.program.Member;

/** Spring knows nothing of an object that is made with {@code new}, or loaded as an entity. */
record UnmanagedInstanceRule(Analysis analysis, Losses losses) {
    void check(Miss miss) {
        if (miss.cause() != Miss.Cause.UNMANAGED) {
            return;
        }
        Findings.Draft draft = losses.draft(Rule.UNMANAGED_INSTANCE, miss);
        Member member = miss.member();
        if (miss.call() != null) {
            losses.report(
                    draft,
                    miss,
                    Level.ERROR,
                    "The object was made with new, so Spring knows nothing of it",
                    "Make " + member.owner().displayName() + " a bean, and inject it.");
            return;
        }
        // It takes the place of the findings about how the method is called.
        draft.alsoKnownAs(Rule.UNREACHABLE_METHOD, member.stableName());
        analysis.calls()
                .callsOf(member)
                .forEach(call ->
                        draft.alsoKnownAs(Rule.SELF_CALL, call.caller().stableName() + " -> " + member.stableName()));
        boolean entity = analysis.dataCalls().isEntity(member.owner());
        losses.report(
                draft,
                miss,
                Level.WARNING,
                entity ? "An entity is no bean" : "The task is made with new, so Spring knows nothing of it",
                "Move the annotated work to a bean" + (entity ? "." : ", and call that from the task."));
    }
}
