package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Branches;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/** Counts the separate commits that a method makes when it runs with no transaction. */
public final class Commits {
    private static final int MAX_DEPTH = 4;

    private final Analysis analysis;
    private final Map<List<Object>, Count> counted = new HashMap<>();
    private final Map<List<Object>, BitSet> changed = new HashMap<>();

    public Commits(Analysis analysis) {
        this.analysis = analysis;
    }

    /** Whether every path writes in one step, with nothing after it that could call for a rollback. */
    public boolean isOneStep(Member member) {
        Set<Effect> effects = analysis.effects().of(member);
        return member.hasCode() && !Effect.needTransaction(effects) && of(member, MAX_DEPTH) == Count.ONE;
    }

    private Count of(Member member, int depth) {
        Count count = counted.get(List.of(member, depth));
        if (count == null) {
            count = count(member, depth);
            counted.put(List.of(member, depth), count);
        }
        return count;
    }

    private Count count(Member member, int depth) {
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
                            : depth == 0 || changesUnsaved(call, target, depth - 1)
                                    ? Count.SEVERAL
                                    : of(target, depth - 1);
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
            return reliesOnSession(call, 0) ? Count.SEVERAL : Count.NONE;
        }
        return Effect.onlyRead(effects)
                ? Count.NONE
                : analysis.dataCalls().isOneStatement(call) && !isRefusedWithoutTransaction(call)
                        ? Count.ONE
                        : Count.SEVERAL;
    }

    /** Spring Data gives a transaction only to the methods that it has itself, and JPA writes nothing without one. */
    private boolean isRefusedWithoutTransaction(Call call) {
        return analysis.dataCalls().isOfSpringData(call)
                && analysis.calls().targets(call).stream()
                        .anyMatch(query -> analysis.program().isOwn(query.owner())
                                && analysis.attributes().of(query) == null
                                && !query.name().matches("save(All)?(AndFlush)?|delete(All)?(ById)?(InBatch)?"));
    }

    /** Whether a helper changes an entity that it is given, and that only a session would save. */
    private boolean changesUnsaved(Call call, Member helper, int depth) {
        return changedParameters(helper, depth).stream().anyMatch(position -> reliesOnSession(call, position));
    }

    /** The entities among its parameters that it changes, and leaves to its caller to save. */
    private BitSet changedParameters(Member member, int depth) {
        BitSet found = changed.get(List.of(member, depth));
        if (found != null) {
            return found;
        }
        BitSet parameters = new BitSet();
        for (Call call : analysis.calls().body(member).calls()) {
            BitSet positions = new BitSet();
            positions.set(0, analysis.dataCalls().of(call).contains(Effect.CHANGES_ENTITY));
            analysis.callees().of(call).stream()
                    .filter(target -> depth > 0 && analysis.effects().of(target).contains(Effect.CHANGES_ENTITY))
                    .forEach(target -> positions.or(changedParameters(target, depth - 1)));
            positions.stream()
                    .filter(position -> position < call.values().size())
                    .mapToObj(call.values()::get)
                    .filter(entity -> entity.parameter() >= 0 && !isSavedAfter(call, entity))
                    .forEach(entity -> parameters.set(entity.parameter()));
        }
        changed.put(List.of(member, depth), parameters);
        return parameters;
    }

    /** Whether the entity at that position of the call is one that the method has loaded or saved, and does not save again. */
    private boolean reliesOnSession(Call change, int position) {
        Origin entity = position < change.values().size() ? change.values().get(position) : null;
        return entity == null
                || (entity.parameter() < 0
                        && !isSavedAfter(change, entity)
                        && (entity.newType() == null
                                || !savesOf(change.body(), entity).isEmpty()));
    }

    /** After a setter, a save under some condition is taken to be for that very case. After a helper, it is not. */
    private boolean isSavedAfter(Call change, Origin entity) {
        Body body = change.body();
        BitSet saves = savesOf(body, entity);
        return analysis.dataCalls().of(change).contains(Effect.CHANGES_ENTITY)
                ? saves.nextSetBit(change.index() + 1) >= 0
                : !body.canReturn(change.index(), next -> !saves.get(next));
    }

    private BitSet savesOf(Body body, Origin entity) {
        BitSet saves = new BitSet();
        body.calls().stream()
                .filter(call -> call.values().lastIndexOf(entity) > 0
                        && call.name().matches("(save|update|merge|persist|insert).*")
                        && analysis.effects().writes(call))
                .forEach(call -> saves.set(call.index()));
        return saves;
    }

    /** Whether the failure follows straight from a result of 0 or false, which tells that nothing was written. */
    public static boolean tellsOfNoWrite(Call write, int failure) {
        Body body = write.body();
        return Branches.takenFor(write, 0, 1).stream()
                        .anyMatch(arm -> body.reach(
                                        arm, next -> body.successors(next).size() == 1)
                                .get(failure))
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
