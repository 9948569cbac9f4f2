package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Catches;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** A joined call's failure marks the whole transaction for rollback, and catching it does not undo that. */
record DoomedTransactionRule(Analysis analysis, Findings findings, Dooms dooms) {
    void check(Call call, TryCatchBlockNode clause) {
        boolean likely = dooms.behind(call, clause) != null;
        boolean possible = likely || dooms.isPossibleAt(call, clause, Dooms.ANY_TRANSACTION);
        for (Context context : possible ? analysis.openAt(call) : List.<Context>of()) {
            Attribute open = requireNonNull(context.open());
            Call joined = likely ? dooms.behind(call, clause, open) : null;
            if (joined != null) {
                String excuse = whyHarmless(call, clause, joined, context);
                report(call, clause, joined, context, excuse);
                if (excuse == null) {
                    return;
                }
            } else if (dooms.isPossibleAt(call, clause, open)) {
                report(call, clause, call, context, "It is not seen to fail, other than by a fault of the database.");
            }
        }
    }

    private void report(Call call, TryCatchBlockNode clause, Call joined, Context context, @Nullable String excuse) {
        findings.about(Rule.DOOMED_TRANSACTION, context.entry().member(), requireNonNull(context.open()))
                .at(call, clause)
                .in(context)
                .report(
                        excuse == null ? Level.WARNING : Level.NOTE,
                        joined.shortName()
                                + " joins the transaction, and its failure marks that for rollback. Catching "
                                + Names.ofClass(clause.type)
                                + " here does not undo it: the commit throws UnexpectedRollbackException."
                                + (excuse == null ? "" : " " + excuse),
                        "Give the callee REQUIRES_NEW or noRollbackFor, or let the exception out.");
    }

    private @Nullable String whyHarmless(Call call, TryCatchBlockNode clause, Call joined, Context context) {
        if (context.isMarkedByACaller() && !call.caller().isVoid()) {
            return "A caller is told of the failure and can ask for the rollback, which avoids that.";
        }
        if (Catches.isCatchAll(clause) && followsStoredKey(joined)) {
            return "It looks up a key that a stored entity holds, so it is not expected to fail.";
        }
        return isAllTheWork(call, clause, context)
                        && goesUnnoticed(context.entry().member())
                ? "Nothing else is rolled back, and that exception is only logged or caught."
                : null;
    }

    private boolean followsStoredKey(Call lookUp) {
        List<Origin> arguments = lookUp.values()
                .subList(Math.min(1, lookUp.values().size()), lookUp.values().size());
        Set<Effect> effects = analysis.effects().of(lookUp);
        return DataCalls.saysItReads(lookUp.name())
                && effects.contains(Effect.READS)
                && Effect.onlyRead(effects)
                && !arguments.isEmpty()
                && arguments.stream().allMatch(value -> isStored(lookUp.body(), value));
    }

    /** A key in an entity, as it is or converted. */
    private boolean isStored(Body body, Origin value) {
        Call maker = body.maker(value);
        if (maker == null || maker.values().size() != 1) {
            return false;
        }
        return maker.owner().startsWith("java/lang/")
                ? isStored(body, maker.values().get(0))
                : maker.name().matches(".*(Id|ID|Key)")
                        && !isInput(body, maker.values().get(0))
                        && analysis.dataCalls().isEntity(analysis.program().find(maker.owner()));
    }

    /** An entity can as well be the body of a request. */
    private boolean isInput(Body body, Origin entity) {
        return entity.parameter() >= 0
                && analysis.calls().callsOf(body.member()).isEmpty();
    }

    /** Whether all that the transaction writes is in the one attempt that has failed. */
    private boolean isAllTheWork(Call call, TryCatchBlockNode clause, Context context) {
        Body body = call.body();
        int handler = body.start(clause);
        return context.path().size() == 1
                && !analysis.catches().after(body, clause).get(call.index())
                && body.calls().stream()
                        .filter(other -> !Effect.onlyRead(analysis.effects().of(other)))
                        .allMatch(write ->
                                body.handlers(write.index()).stream().anyMatch(each -> body.start(each) == handler));
    }

    /** Spring logs what a void {@code @Async} method throws. */
    private boolean goesUnnoticed(Member boundary) {
        List<Call> calls = analysis.calls().callsOf(boundary);
        return (analysis.roles().isAsync(boundary) && boundary.isVoid())
                || (!calls.isEmpty()
                        && !analysis.usage().mayHaveHiddenCaller(boundary)
                        && calls.stream()
                                .allMatch(call -> analysis.catches().mayFailUnnoticed(call)
                                        && analysis.openAt(call).isEmpty()));
    }
}
