package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Visits, once each, the calls of all code that may run in a transaction. */
final class TransactionalCode {
    private final Analysis analysis;
    private final Consumer<Call> visitor;
    private final Set<Member> seen = new HashSet<>();

    TransactionalCode(Analysis analysis, Consumer<Call> visitor) {
        this.analysis = analysis;
        this.visitor = visitor;
    }

    /** The method and all that it leads to. */
    void visit(Member start) {
        Deque<Member> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            Member member = open.remove();
            if (member.hasCode() && analysis.program().isOwn(member.owner()) && seen.add(member)) {
                for (Call call : analysis.calls().body(member).calls()) {
                    visitor.accept(call);
                    open.addAll(analysis.callees().of(call));
                }
            }
        }
    }
}
