package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Catches;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** A handler that returns normally commits what was written before the failure, without what was to follow. */
record SwallowedExceptionRule(Analysis analysis, Findings findings, Dooms dooms) {
    /** Beside logs, the records whose loss is accepted. */
    private static final Pattern BEST_EFFORT =
            Pattern.compile("(^notify|History|Metric|Notification|Statistic|Cache)s?(?![a-z])");

    void check(Call failing, TryCatchBlockNode clause) {
        Body body = failing.body();
        if (!analysis.effects().of(body.member()).contains(Effect.WRITES)
                || !analysis.failures().failsInto(failing, clause)
                || isDoomed(body, clause)
                || failsOnlyInJpa(failing)) {
            return;
        }
        BitSet anyway = analysis.catches().after(body, clause);
        BitSet onSuccess = body.after(failing.index(), false);
        List<Call> writes =
                body.calls().stream().filter(analysis.effects()::writes).toList();
        if (body.calls().stream()
                        .anyMatch(call -> anyway.get(call.index()) && !onSuccess.get(call.index()) && isWayOut(call))
                || throwsItLater(body, anyway)) {
            return;
        }
        for (Call skipped : writes) {
            boolean isSkipped = skipped.index() == failing.index()
                    || (onSuccess.get(skipped.index()) && isInSameRound(body, failing, skipped, anyway));
            Call done = isSkipped && !isBestEffort(skipped) ? doneBefore(failing, skipped, clause, writes) : null;
            if (done != null) {
                boolean failsItself = body.handlers(skipped.index()).contains(clause)
                        && analysis.failures().failsInto(skipped, clause);
                report(
                        failsItself ? skipped : failing,
                        clause,
                        "The write of " + done.shortName() + " is then committed without "
                                + (done.body().equals(body) ? "that" : "the rest") + " of " + skipped.shortName()
                                + ".");
                return;
            }
        }
    }

    /** Another rule reports such a clause. */
    private boolean isDoomed(Body body, TryCatchBlockNode clause) {
        return body.calls().stream()
                .anyMatch(call -> body.handlers(call.index()).contains(clause) && dooms.behind(call, clause) != null);
    }

    /** JPA marks the transaction for rollback when one of its own calls fails, so no half is committed. */
    private boolean failsOnlyInJpa(Call call) {
        List<Call> writes = analysis.effects().writesBehind(call);
        return !writes.isEmpty()
                && writes.stream().allMatch(DataCalls::isOfJpa)
                && !analysis.effects().atFirstHand(call).contains(Effect.THROWS)
                && analysis.failures().checked(call).isEmpty();
    }

    /** The handler writes something in place of the rest, or looks up the row that was there already. */
    private boolean isWayOut(Call call) {
        return !isBestEffort(call)
                && (analysis.effects().writes(call)
                        || analysis.effects().of(call).contains(Effect.READS));
    }

    private void report(Call failing, TryCatchBlockNode clause, String outcome) {
        analysis.openAt(failing).stream()
                .filter(context -> !requireNonNull(context.open()).readOnly()
                        && !leavesItToTheCaller(failing.body(), context)
                        && !context.isMarkedByACaller())
                .findFirst()
                .ifPresent(
                        context -> findings.about(
                                        Rule.SWALLOWED_EXCEPTION,
                                        context.entry().member(),
                                        requireNonNull(context.open()))
                                .at(failing, clause)
                                .in(context)
                                .report(
                                        Level.WARNING,
                                        "If " + failing.shortName() + " fails here, the handler for "
                                                + Names.ofClass(clause.type) + " returns normally. " + outcome,
                                        "Let the exception out, or call setRollbackOnly() on TransactionAspectSupport.currentTransactionStatus()."));
    }

    /** The application's own exceptions are its way to refuse one piece of input. */
    private static boolean isExpected(TryCatchBlockNode clause) {
        return !PlainPackages.contain(clause.type);
    }

    private static boolean throwsItLater(Body body, BitSet afterHandler) {
        return body.operands().entrySet().stream()
                .anyMatch(each -> afterHandler.get(each.getKey())
                        && body.instruction(each.getKey()).getOpcode() == Opcodes.ATHROW
                        && each.getValue().source() == null);
    }

    /** A write that the handler also leads to is skipped only if a loop brings it round for the next item. */
    private static boolean isInSameRound(Body body, Call failing, Call later, BitSet anyway) {
        return !anyway.get(later.index())
                || (later.index() > failing.index()
                        && body.handlers(later.index()).containsAll(body.handlers(failing.index())));
    }

    private @Nullable Call doneBefore(Call failing, Call skipped, TryCatchBlockNode clause, List<Call> writes) {
        Body body = failing.body();
        boolean inLoop = analysis.catches().after(body, clause).get(failing.index());
        for (Call write : writes) {
            boolean inTry = body.handlers(write.index()).contains(clause);
            // A narrow clause around a single write is there for an outcome that is expected, such as a duplicate.
            boolean belongs = inTry
                    || (!inLoop && (Catches.isCatchAll(clause) || (!skipped.equals(failing) && !isExpected(clause))));
            if (write.index() < failing.index()
                    && belongs
                    && body.after(write.index(), false).get(failing.index())
                    && !isBestEffort(write)) {
                return write;
            }
        }
        return skipped.equals(failing) ? firstOfTwoWrites(failing, clause) : null;
    }

    /** In a method that has no transaction of its own to undo the first. */
    private @Nullable Call firstOfTwoWrites(Call call, TryCatchBlockNode clause) {
        List<String> caught = analysis.failures().caughtBy(call, clause);
        for (Member target : analysis.callees().of(call)) {
            Body body = analysis.calls().body(target);
            List<Call> writes = body.calls().stream()
                    .filter(each -> analysis.effects().writes(each) && !isBestEffort(each))
                    .toList();
            for (Call first : writes) {
                if (writes.stream()
                        .anyMatch(second -> second.index() > first.index()
                                && body.handlers(second.index()).isEmpty()
                                && body.after(first.index(), false).get(second.index())
                                && failsBetween(first, second, caught))) {
                    return first;
                }
            }
        }
        return null;
    }

    /** A refusal that comes before the first write loses no half. */
    private boolean failsBetween(Call first, Call second, List<String> types) {
        return first.body().calls().stream()
                .filter(call -> call.index() > first.index() && call.index() <= second.index())
                .anyMatch(call ->
                        types.stream().anyMatch(type -> analysis.failures().failsWith(call, type)));
    }

    private static boolean isBestEffort(Call write) {
        return DataCalls.isLog(write)
                || BEST_EFFORT.matcher(write.name() + " " + write.simpleOwner()).find();
    }

    /** A helper that returns something may be telling its caller of the failure. */
    private static boolean leavesItToTheCaller(Body body, Context context) {
        if (context.path().size() < 2 || body.member().isVoid()) {
            return false;
        }
        Call call = context.path().get(context.path().size() - 2);
        return call.lambda() == null
                && call.body().instruction(call.index() + 1).getOpcode() != Opcodes.POP
                && !call.body().isReturn(call.index() + 1);
    }
}
