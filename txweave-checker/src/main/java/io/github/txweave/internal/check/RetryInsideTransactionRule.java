package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.Set;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Attempts that share one transaction share its snapshot, and the first failure may already have doomed it. */
record RetryInsideTransactionRule(Analysis analysis, Findings findings, Dooms dooms) {
    private static final Pattern ENDS_TRANSACTION =
            Pattern.compile(".*(Deadlock|CannotAcquireLock|CannotSerialize|PessimisticLock|TransactionRollback).*");

    /** A loop written by hand. */
    void check(Call call, TryCatchBlockNode clause) {
        if (analysis.catches().retries(call, clause)
                && (dooms.behind(call, clause) != null
                        || (ENDS_TRANSACTION.matcher(clause.type).matches()
                                && analysis.effects().writes(call)))) {
            analysis.openAt(call).stream()
                    .findFirst()
                    .ifPresent(context -> report(
                            draft(context).at(call, clause), context, "The loop tries " + call.shortName() + " again"));
        }
    }

    /** An annotation, or a retry template. */
    void check(Call call) {
        Call given = call.lambda() == null ? null : analysis.callees().use(call).at();
        boolean byTemplate = given != null && given.owner().matches(".*/Retry(Template|Operations)");
        boolean byAnnotation = analysis.callees().of(call).stream().anyMatch(target -> isRetriedInPlace(call, target));
        if ((byTemplate || byAnnotation) && usesTransaction(call)) {
            analysis.contexts().at(call).stream()
                    .filter(context -> context.open() != null)
                    .findFirst()
                    .ifPresent(context -> report(
                            draft(context).about(call),
                            context,
                            byTemplate ? "The template tries its callback again" : call.shortName() + " is retried"));
        }
    }

    private boolean isRetriedInPlace(Call call, Member target) {
        if (target.method().annotations().isEmpty()
                && target.owner().annotations().isEmpty()
                && call.opcode() != Opcodes.INVOKEINTERFACE) {
            return false;
        }
        Attribute attribute = analysis.attributes().of(target);
        return analysis.callees().isThroughProxy(call, target)
                && analysis.roles().has(target, Advice.RETRY)
                && (attribute == null || attribute.propagation().joins());
    }

    /** A retry of a remote call that reads some settings first is none of the transaction's business. */
    private boolean usesTransaction(Call call) {
        Set<Effect> effects = analysis.effects().of(call);
        return effects.contains(Effect.WRITES)
                || (Effect.touchData(effects)
                        && analysis.callees().of(call).stream()
                                .anyMatch(target -> analysis.callees().applied(call, target) != null));
    }

    private Findings.Draft draft(Context context) {
        return findings.about(Rule.RETRY_INSIDE_TRANSACTION, context.entry().member(), requireNonNull(context.open()));
    }

    private static void report(Findings.Draft draft, Context context, String retry) {
        draft.in(context)
                .report(
                        Level.WARNING,
                        retry
                                + ", and every attempt joins the same transaction. A later attempt sees the same stale state, and cannot commit once a failure has marked that for rollback.",
                        "Retry outside the transaction, or give each attempt its own with REQUIRES_NEW.");
    }
}
