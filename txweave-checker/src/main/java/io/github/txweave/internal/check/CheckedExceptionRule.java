package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Commits;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Failures;
import io.github.txweave.internal.flow.LoadedEntities;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Propagation;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A checked exception that leaves a transactional method commits, which matters when something was written first. */
final class CheckedExceptionRule {
    private static final int MAX_DEPTH = 4;
    private static final int MAX_DEPTH_TO_A_ROLLBACK = 12;

    private final Analysis analysis;
    private final Findings findings;
    private final Dooms dooms;
    private final LoadedEntities entities;
    private final Map<List<Object>, Boolean> marked = new HashMap<>();

    CheckedExceptionRule(Analysis analysis, Findings findings, Dooms dooms, LoadedEntities entities) {
        this.entities = entities;
        this.analysis = analysis;
        this.findings = findings;
        this.dooms = dooms;
    }

    void check(Member member, Attribute attribute) {
        if (!member.hasCode()
                || attribute.readOnly()
                || !attribute.propagation().begins()
                || analysis.platform().rollbackOnAll()
                || (member.is(Opcodes.ACC_PRIVATE) && !analysis.program().isWoven(member))
                || !Effect.touchData(analysis.effects().of(member))) {
            return;
        }
        Body body = analysis.calls().body(member);
        Predicate<String> commits =
                type -> attribute.ruleFor(analysis.program().lineage(type)) == null && !isWrappedByProxy(member, type);
        Loss loss = analysis.catches().marksRollback(body) ? null : afterWrite(body, commits, MAX_DEPTH);
        if (loss != null && decidesTheOutcome(member, attribute, loss.escape().type())) {
            Failures.Escape escape = loss.escape();
            String name = Names.ofClass(escape.type());
            boolean hasOwnRules = analysis.platform().ownRollbackRules();
            findings.about(Rule.CHECKED_EXCEPTION_COMMITS, member, attribute)
                    .at(analysis.program().locate(member.owner(), body.line(escape.index())))
                    .report(
                            hasOwnRules
                                            || DataCalls.isGetter(
                                                    member.name(),
                                                    member.method().descriptor())
                                    ? Level.NOTE
                                    : Level.WARNING,
                            name + " can be thrown here after the write of "
                                    + loss.write().shortName()
                                    + (isDeclared(member, escape.type()) ? "" : ", though it is not declared")
                                    + ". It is checked, so the write is committed"
                                    + (hasOwnRules
                                            ? ", unless the application's own rollbackOn method says otherwise."
                                            : "."),
                            "Add rollbackFor = " + name.substring(name.lastIndexOf('.') + 1)
                                    + ".class, or noRollbackFor if the commit is meant.");
        }
    }

    private boolean isDeclared(Member member, String type) {
        return member.owner().isKotlin()
                || member.method().exceptions().stream()
                        .anyMatch(declared -> analysis.program().isA(type, declared));
    }

    private boolean isWrappedByProxy(Member member, String type) {
        return !isDeclared(member, type)
                && analysis.platform().wrapsUndeclared(analysis.program())
                && analysis.getsClassProxy(member.owner());
    }

    /** Not where every caller has a transaction of its own that rolls back for the exception. */
    private boolean decidesTheOutcome(Member member, Attribute attribute, String exception) {
        return attribute.propagation() != Propagation.REQUIRED
                || analysis.contexts().entering(member).stream()
                        .map(Context::open)
                        .anyMatch(open -> open == null || !analysis.failures().rollsBack(open, exception));
    }

    private @Nullable Loss afterWrite(Body body, Predicate<String> commits, int depth) {
        List<Failures.Escape> escapes = analysis.failures().escapes(body).stream()
                .filter(escape ->
                        commits.test(escape.type()) && !isMarkedOnTheWay(body, escape, MAX_DEPTH_TO_A_ROLLBACK))
                .toList();
        Map<List<Object>, Boolean> entered = new HashMap<>();
        for (Call call : escapes.isEmpty() ? List.<Call>of() : body.calls()) {
            Call write = analysis.effects().writes(call) ? call : entities.changeBy(call);
            if (write == null || isMeantToStay(call)) {
                continue;
            }
            BitSet after = Failures.after(
                    call,
                    (next, clause) -> entered.computeIfAbsent(
                            List.of(next.index(), clause),
                            key -> analysis.failures().failsInto(next, clause) && dooms.behind(next, clause) == null));
            for (Failures.Escape escape : escapes) {
                boolean inItsHandler = escape.exit() != escape.index()
                        && body.after(call.index(), false).get(escape.exit());
                if ((after.get(escape.index()) || inItsHandler) && !Commits.tellsOfNoWrite(call, escape.index())) {
                    return new Loss(escape, write);
                }
                Loss inner = escape.index() == call.index() ? insideOf(call, escape.type(), depth) : null;
                if (inner != null) {
                    return new Loss(escape, inner.write());
                }
            }
        }
        return null;
    }

    /** A log, what a getter makes on first use, and a write that may as well fail, are no half of anything. */
    private boolean isMeantToStay(Call write) {
        return DataCalls.isLog(write)
                || (DataCalls.isGetter(write.name(), write.descriptor())
                        && !analysis.callees().of(write).isEmpty())
                || analysis.catches().mayFailUnnoticed(write);
    }

    private @Nullable Loss insideOf(Call call, String type, int depth) {
        return (depth == 0 ? List.<Member>of() : analysis.callees().of(call))
                .stream()
                        .filter(target -> analysis.callees().applied(call, target) == null)
                        .map(target -> afterWrite(analysis.calls().body(target), type::equals, depth - 1))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** Whether the exception always comes out of a joined call that rolls back for it, here or further in. */
    private boolean isMarkedOnTheWay(Body body, Failures.Escape escape, int depth) {
        Call call = body.callAt(escape.index());
        List<Member> sources = call == null
                ? List.of()
                : analysis.calls().targets(call).stream()
                        .filter(target -> analysis.failures().checked(target).contains(escape.type()))
                        .toList();
        if (call == null || sources.isEmpty()) {
            return false;
        }
        return sources.stream().anyMatch(target -> marks(call, target, escape.type()))
                || (depth > 0
                        && !analysis.callees().of(call).isEmpty()
                        && sources.stream()
                                .filter(Member::hasCode)
                                .allMatch(target -> isMarkedWithin(call, target, escape.type(), depth - 1)));
    }

    private boolean marks(Call call, Member target, String type) {
        Attribute callee = call.isOnThis() ? null : analysis.attributes().of(target);
        return callee != null
                && callee.propagation().joins()
                && analysis.failures().rollsBack(callee, type);
    }

    private boolean isMarkedWithin(Call call, Member target, String type, int depth) {
        Attribute callee = analysis.callees().applied(call, target);
        if (callee != null && !callee.propagation().joins()) {
            return false;
        }
        Boolean known = marked.get(List.of(target, type, depth));
        if (known == null) {
            Body body = analysis.calls().body(target);
            known = !body.isUnresolved()
                    && analysis.failures().escapes(body).stream()
                            .filter(escape -> escape.type().equals(type))
                            .allMatch(escape -> isMarkedOnTheWay(body, escape, depth));
            marked.put(List.of(target, type, depth), known);
        }
        return known;
    }

    private record Loss(Failures.Escape escape, Call write) {}
}
