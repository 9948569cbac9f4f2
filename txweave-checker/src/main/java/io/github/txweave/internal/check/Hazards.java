package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Catches;
import io.github.txweave.internal.flow.Change;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Miss;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Finds what would go wrong if a call that misses the proxy got its transaction. */
final class Hazards {
    private final Analysis analysis;
    private final InnerCalls inner;
    /** The answer is the same on every path to a method, and there may be hundreds. */
    private final Map<Member, Boolean> dependent = new HashMap<>();

    Hazards(Analysis analysis) {
        this.analysis = analysis;
        this.inner = new InnerCalls(analysis);
    }

    SortedSet<Hazard> of(Miss miss, Context context) {
        Member member = miss.member();
        Attribute declared = miss.attribute();
        Attribute open = context.open();
        Change change = Change.of(declared, context);
        SortedSet<Hazard> found = new TreeSet<>();
        Set<Effect> effects = analysis.effects().of(member);
        boolean writes = effects.contains(Effect.WRITES);
        boolean afterCommit = context.entry().kind() == Context.Kind.AFTER_COMMIT
                && !declared.propagation().leaves();
        boolean opens = !afterCommit
                && (change == Change.GAINS_TRANSACTION
                        || (change == Change.SECOND_CONNECTION
                                && declared.propagation().begins()));
        BiConsumer<Hazard, Boolean> note = (hazard, applies) -> {
            if (applies) {
                found.add(hazard);
            }
        };
        note.accept(Hazard.AFTER_COMMIT, afterCommit);
        note.accept(Hazard.READ_ONLY_WRITES, opens && declared.readOnly() && writes);
        note.accept(
                Hazard.READ_ONLY_MAY_WRITE,
                opens
                        && declared.readOnly()
                        && Effect.mayWrite(analysis.effects().atFirstHand(member)));
        note.accept(
                Hazard.LAZY_RESULT,
                opens
                        && effects.contains(Effect.STREAMS)
                        && analysis.dataCalls().returnsLazyResult(member));
        note.accept(
                Hazard.INNER_CALLS,
                opens
                        && change == Change.GAINS_TRANSACTION
                        && dependent.computeIfAbsent(member, key -> inner.dependOnNoTransaction(key, declared)));
        if (change == Change.SECOND_CONNECTION && member.hasCode()) {
            List<Call> earlier = context.path().stream()
                    .flatMap(step -> InnerCalls.before(step).stream())
                    .toList();
            note.accept(Hazard.OWN_LOCK, inner.mayWaitFor(earlier, member));
            note.accept(
                    Hazard.UNCOMMITTED,
                    effects.contains(Effect.READS) && earlier.stream().anyMatch(analysis.effects()::writes));
        }
        note.accept(
                Hazard.SAVEPOINT_UNDER_JPA,
                change == Change.SAVEPOINT
                        && analysis.platform().jpa()
                        && declared.manager().matches("(?i)|transactionManager|.*jpa.*"));
        note.accept(Hazard.REFUSED, change == Change.CAN_THROW);
        note.accept(
                Hazard.STILL_SYNCHRONOUS,
                !context.isUnder(declared)
                        && !analysis.program().isSelected(member)
                        && analysis.roles().annotationType(member, Advice.ASYNC.annotations()) != null);
        note.accept(Hazard.WRITES_ELSEWHERE, change != null && handsOverWrite(member, new HashSet<>()));
        note.accept(Hazard.JOINS_READ_ONLY, open != null && open.readOnly() && declared.joins(open) && writes);
        if (change == Change.CAN_DOOM && context.caught()) {
            context.path().forEach(call -> noteCatches(call, declared, found));
        }
        return found;
    }

    private void noteCatches(Call call, Attribute declared, Set<Hazard> found) {
        Call at = Objects.requireNonNullElse(analysis.callees().use(call).at(), call);
        for (TryCatchBlockNode clause : at.body().handlers(at.index())) {
            if (clause.type != null
                    && analysis.catches().swallows(at.body(), clause)
                    && analysis.failures()
                            .rollsBack(
                                    declared, Catches.isCatchAll(clause) ? Catches.RUNTIME_EXCEPTION : clause.type)) {
                found.add(analysis.catches().retries(at, clause) ? Hazard.RETRIED : Hazard.CAUGHT);
            }
        }
    }

    private boolean handsOverWrite(Member member, Set<Member> seen) {
        return member.hasCode()
                && seen.add(member)
                && analysis.calls().body(member).calls().stream()
                        .anyMatch(call -> WriteOnAnotherThreadRule.handsOverWrite(analysis, call)
                                || (call.isOnThis()
                                        && analysis.callees().of(call).stream()
                                                .anyMatch(helper ->
                                                        analysis.attributes().of(helper) == null
                                                                && handsOverWrite(helper, seen))));
    }
}
