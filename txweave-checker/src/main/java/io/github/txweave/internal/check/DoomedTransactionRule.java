package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import java.util.List;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** A joined call's failure marks the whole transaction for rollback, and catching it does not undo that. */
record DoomedTransactionRule(Analysis analysis, Findings findings, Dooms dooms) {
    void check(Call call, TryCatchBlockNode clause) {
        for (Context context : dooms.behind(call, clause) == null
                ? List.<Context>of()
                : analysis.contexts().openAt(call)) {
            Attribute open = requireNonNull(context.open());
            Call joined = dooms.behind(call, clause, open);
            if (joined != null) {
                findings.about(Rule.DOOMED_TRANSACTION, context.entry().member(), open)
                        .at(call, clause)
                        .in(context)
                        .report(
                                Level.WARNING,
                                joined.shortName()
                                        + " joins the transaction, and its failure marks that for rollback. Catching "
                                        + Names.ofClass(clause.type)
                                        + " here does not undo it: the commit throws UnexpectedRollbackException.",
                                "Give the callee REQUIRES_NEW or noRollbackFor, or let the exception out.");
                return;
            }
        }
    }
}
