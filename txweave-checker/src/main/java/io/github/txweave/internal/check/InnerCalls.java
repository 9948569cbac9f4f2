package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Effects;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Propagation;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Looks for the calls inside a method that work only as long as the method has no transaction. */
record InnerCalls(Analysis analysis) {
    private static final int MAX_METHODS = 50;

    boolean dependOnNoTransaction(Member start, Attribute gained) {
        Set<Member> seen = new HashSet<>(List.of(start));
        for (Deque<Member> open = new ArrayDeque<>(seen); !open.isEmpty() && seen.size() < MAX_METHODS; ) {
            Member member = open.remove();
            for (Call call : member.hasCode() ? analysis.calls().body(member).calls() : List.<Call>of()) {
                if (!analysis.callees().use(call).staysInTransaction()) {
                    continue;
                }
                if (isCaughtAndDooms(call, gained)
                        || analysis.callees().of(call).stream().anyMatch(target -> changes(call, target, gained))) {
                    return true;
                }
                analysis.callees().of(call).stream()
                        .filter(target -> analysis.callees().declared(call, target) == null
                                && analysis.callees().runsDuring(call, target)
                                && seen.add(target))
                        .forEach(open::add);
            }
        }
        return false;
    }

    /** Whether the method writes to a table that one of the calls has written to, or writes after they locked rows. */
    boolean mayWaitFor(List<Call> earlier, Member method) {
        Effects effects = analysis.effects();
        return effects.of(method).contains(Effect.WRITES)
                && (earlier.stream().anyMatch(analysis.dataCalls()::locksRows)
                        || !Collections.disjoint(
                                effects.tables(earlier),
                                effects.tables(analysis.calls().body(method).calls())));
    }

    static List<Call> before(Call call) {
        return call.body().calls().stream()
                .filter(other -> other.index() != call.index()
                        && call.body().after(other.index(), true).get(call.index()))
                .toList();
    }

    private boolean isCaughtAndDooms(Call call, Attribute gained) {
        return call.body().handlers(call.index()).stream()
                .anyMatch(clause -> clause.type != null
                        && analysis.catches().swallows(call.body(), clause)
                        && new Dooms(analysis).behind(call, clause, gained) != null);
    }

    private boolean changes(Call call, Member target, Attribute gained) {
        Attribute callee = analysis.callees().declared(call, target);
        if (callee != null && callee.propagation().leaves()) {
            return callee.propagation() == Propagation.NEVER || mayWaitFor(before(call), target);
        }
        return (callee != null
                        && callee.isolation() != null
                        && !callee.isolation().equals(gained.isolation()))
                || (analysis.callees().isThroughProxy(call, target)
                        && analysis.roles().has(target, Advice.RETRY)
                        && analysis.effects().writes(call));
    }
}
