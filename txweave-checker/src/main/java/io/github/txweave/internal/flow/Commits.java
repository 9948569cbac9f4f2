package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Counts the separate commits that a method makes when it runs with no transaction. */
public record Commits(Analysis analysis) {
    private static final int MAX_DEPTH = 4;

    /** Whether every path writes in one step, with nothing after it that could call for a rollback. */
    public boolean isOneStep(Member member) {
        Set<Effect> effects = analysis.effects().of(member);
        return member.hasCode()
                && !effects.contains(Effect.NEEDS_TRANSACTION)
                && !effects.contains(Effect.LOCKS_ROWS)
                && !effects.contains(Effect.STREAMS)
                && of(member, MAX_DEPTH) == Count.ONE;
    }

    private Count of(Member member, int depth) {
        Body body = analysis.calls().body(member);
        if (body.isUnresolved()) {
            return Count.SEVERAL;
        }
        List<Call> steps = new ArrayList<>();
        for (Call call : body.calls()) {
            Count count = Effect.onlyRead(analysis.effects().of(call)) ? Count.NONE : of(call, depth);
            if (count == Count.SEVERAL) {
                return count;
            }
            if (count == Count.ONE) {
                steps.add(call);
            }
        }
        for (Call step : steps) {
            BitSet after = body.after(step.index(), false);
            if (steps.stream().anyMatch(next -> after.get(next.index())) || isRefusedLater(step, after)) {
                return Count.SEVERAL;
            }
        }
        return steps.isEmpty() ? Count.NONE : Count.ONE;
    }

    private Count of(Call call, int depth) {
        Use use = analysis.callees().use(call);
        Attribute around = use.boundary();
        if (around != null && around.propagation().begins()) {
            return Count.ONE;
        }
        Count count = itself(call);
        for (Member target : analysis.callees().of(call)) {
            Attribute applied = analysis.callees().applied(call, target);
            Count inner = Effect.onlyRead(analysis.effects().of(target))
                    ? Count.NONE
                    : applied != null && applied.propagation().begins()
                            ? Count.ONE
                            : depth == 0 ? Count.SEVERAL : of(target, depth - 1);
            count = count.compareTo(inner) >= 0 ? count : inner;
        }
        Call given = use.at();
        boolean runsOnce = call.equals(given)
                ? call.lambda() == null
                : given != null && given.owner().equals("java/util/Optional");
        return count == Count.ONE && !runsOnce ? Count.SEVERAL : count;
    }

    private Count itself(Call call) {
        Set<Effect> effects = analysis.dataCalls().of(call);
        if (effects.contains(Effect.CHANGES_ENTITY)) {
            return reliesOnSession(call) ? Count.SEVERAL : Count.NONE;
        }
        return Effect.onlyRead(effects)
                ? Count.NONE
                : analysis.dataCalls().isOneStatement(call) ? Count.ONE : Count.SEVERAL;
    }

    /** Whether the entity is one that the method has got for itself, and hands to no write. */
    private boolean reliesOnSession(Call setter) {
        Origin entity = setter.receiver();
        return entity == null
                || (entity.parameter() < 0
                        && setter.body().calls().stream()
                                .noneMatch(call -> call.index() > setter.index()
                                        && call.values().lastIndexOf(entity) > 0
                                        && analysis.effects().writes(call)));
    }

    /** A failure that the write's own result brings about tells that nothing was written. */
    public static boolean tellsOfNoWrite(Call write, int failure) {
        Body body = write.body();
        return body.isDecidedBy(write, failure)
                && !body.after(write.index(), false).get(write.index());
    }

    private boolean isRefusedLater(Call step, BitSet after) {
        Body body = step.body();
        return after.stream().anyMatch(index -> {
            Call call = body.callAt(index);
            boolean fails = call == null
                    ? body.instruction(index).getOpcode() == Opcodes.ATHROW
                    : analysis.effects().atFirstHand(call).contains(Effect.THROWS)
                            || !analysis.failures().checked(call).isEmpty();
            return fails && !tellsOfNoWrite(step, index);
        });
    }

    private enum Count {
        NONE,
        ONE,
        SEVERAL
    }
}
