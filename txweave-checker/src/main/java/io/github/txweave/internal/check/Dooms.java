package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.TransactionAnnotations;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Catches;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Use;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Finds the call whose failure marks the open transaction for rollback, on its way to a catch clause. */
record Dooms(Analysis analysis) {
    private static final int MAX_DEPTH = 4;
    private static final int MAX_TARGETS = 3;
    private static final Attribute SPRING_DATA =
            new Attribute(TransactionAnnotations.SPRING, new TreeMap<>(), "Spring Data", false);

    static final Attribute ANY_TRANSACTION = Attribute.inCode(new TreeMap<>());

    /** Whether a catch-all surrounds a call that joins, however unlikely that is to fail. */
    boolean isPossibleAt(Call call, TryCatchBlockNode clause, Attribute open) {
        return call.lambda() == null
                && Catches.isCatchAll(clause)
                && clause.equals(analysis.catches().clauseFor(call.body(), call.index(), Catches.RUNTIME_EXCEPTION))
                && analysis.callees().of(call).stream().anyMatch(target -> {
                    Attribute callee = analysis.callees().applied(call, target);
                    return callee != null
                            && analysis.callees().runsDuring(call, target)
                            && marks(call, callee, open, Catches.RUNTIME_EXCEPTION);
                });
    }

    private boolean marks(Call call, Attribute callee, Attribute open, String failure) {
        return callee.joins(open)
                && !(callee.onClass() && open.onClass() && call.isOnThis())
                && analysis.failures().rollsBack(callee, failure);
    }

    /** In a transaction of any manager. */
    @Nullable
    Call behind(Call call, TryCatchBlockNode clause) {
        return behind(call, clause, ANY_TRANSACTION);
    }

    /** The call, here or further in, that crosses a joining boundary and can fail there. Null when there is none. */
    @Nullable
    Call behind(Call call, TryCatchBlockNode clause, Attribute open) {
        return analysis.failures().caughtBy(call, clause).stream()
                .map(failure -> behind(call, failure, open, new HashSet<>(), MAX_DEPTH))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Call behind(Call call, String failure, Attribute open, Set<Member> seen, int depth) {
        Use use = analysis.callees().use(call);
        Attribute around = use.boundary();
        if (!use.staysInTransaction() || use.where() == Use.Where.UNKNOWN || (around != null && !around.joins(open))) {
            return null;
        }
        if (analysis.dataCalls().isSpringDataWrite(call)
                && analysis.callees().of(call).isEmpty()
                && SPRING_DATA.joins(open)
                && analysis.failures().failsWith(call, failure)
                && (failure.equals(Catches.RUNTIME_EXCEPTION)
                        || failure.matches(".*/(dao|orm|persistence|hibernate)/.*"))) {
            return call;
        }
        List<Member> own = analysis.callees().of(call);
        for (Member target : own.isEmpty() ? analysis.calls().targets(call) : own) {
            Attribute callee = analysis.callees().applied(call, target);
            if (!analysis.callees().runsDuring(call, target) || (callee != null && !callee.joins(open))) {
                continue;
            }
            if (callee != null
                    && marks(call, callee, open, failure)
                    && !isFarLookUp(call, target, callee, failure, depth)
                    && analysis.failures().failsWith(call, failure)) {
                return call;
            }
            boolean follow = depth > 0
                    && own.contains(target)
                    && (own.size() <= MAX_TARGETS || call.isOnThis())
                    && seen.add(target);
            Call inner = follow ? within(analysis.calls().body(target), failure, open, seen, depth - 1) : null;
            if (inner != null) {
                return inner;
            }
        }
        // A template that joins marks the transaction too, whatever failed in its callback.
        return around != null
                        && use.at() != null
                        && use.at().owner().startsWith("org/springframework/transaction/")
                        && analysis.failures().failsWith(call, failure)
                ? use.at()
                : null;
    }

    private @Nullable Call within(Body body, String failure, Attribute open, Set<Member> seen, int depth) {
        for (Call call : body.calls()) {
            TryCatchBlockNode clause = analysis.catches().clauseFor(body, call.index(), failure);
            // A clause that goes on is reported where it stands.
            boolean getsOut = clause == null
                    || (!body.goesOnAfter(clause)
                            && (failure.equals(Catches.RUNTIME_EXCEPTION)
                                    || analysis.failures().leaves(body, call.index(), failure)));
            Call found = getsOut ? behind(call, failure, open, seen, depth) : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    /** A catch-all is not written for a look-up that lies somewhere behind it. */
    private boolean isFarLookUp(Call call, Member target, Attribute callee, String failure, int depth) {
        return depth < MAX_DEPTH - 1
                && failure.equals(Catches.RUNTIME_EXCEPTION)
                && !analysis.effects().ofFunction(call).contains(Effect.WRITES)
                && DataCalls.saysItReads(target, callee);
    }
}
