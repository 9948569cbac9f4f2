package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Propagation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A checked exception that leaves a transactional method commits, which matters when something was written first. */
final class CheckedExceptionRule {
    private static final int MAX_DEPTH = 4;

    private final Analysis analysis;
    private final Findings findings;

    CheckedExceptionRule(Analysis analysis, Findings findings) {
        this.analysis = analysis;
        this.findings = findings;
    }

    void check(Member member, Attribute attribute) {
        if (!member.hasCode()
                || attribute.readOnly()
                || !attribute.propagation().begins()
                || analysis.platform().rollbackOnAll()) {
            return;
        }
        Body body = analysis.calls().body(member);
        boolean declaresNothing = analysis.effects().declaredBy(member).isEmpty()
                && !member.owner().isKotlin();
        if (declaresNothing || body.calls("setRollbackOnly")) {
            return;
        }
        Escape escape = afterWrite(body, attribute, MAX_DEPTH);
        if (escape != null && decidesTheOutcome(member, attribute, escape.type())) {
            String name = Names.ofClass(escape.type());
            findings.about(Rule.CHECKED_EXCEPTION_COMMITS, member, attribute)
                    .at(analysis.program().locate(member.owner(), body.line(escape.index())))
                    .report(
                            Level.WARNING,
                            name + " can be thrown here after a write. It is checked, so the write is committed.",
                            "Add rollbackFor = " + name.substring(name.lastIndexOf('.') + 1)
                                    + ".class, or noRollbackFor if the commit is meant.");
        }
    }

    /** Not where every caller has a transaction of its own that rolls back for the exception. */
    private boolean decidesTheOutcome(Member member, Attribute attribute, String exception) {
        return attribute.propagation() != Propagation.REQUIRED
                || analysis.contexts().entering(member).stream()
                        .map(Context::open)
                        .anyMatch(open -> open == null || !analysis.effects().rollsBack(open, exception));
    }

    private @Nullable Escape afterWrite(Body body, Attribute attribute, int depth) {
        List<Escape> escapes = escapes(body, attribute);
        for (Call call : escapes.isEmpty() ? List.<Call>of() : body.calls()) {
            if (!analysis.effects().writes(call)) {
                continue;
            }
            BitSet after = body.after(call.index(), true);
            for (Escape escape : escapes) {
                if (after.get(escape.index())
                        || (escape.index() == call.index() && writesThenThrows(call, attribute, depth))) {
                    return escape;
                }
            }
        }
        return null;
    }

    private boolean writesThenThrows(Call call, Attribute attribute, int depth) {
        return depth > 0
                && analysis.calls().targets(call).stream()
                        .filter(target -> target.hasCode()
                                && analysis.program().isOwn(target.owner())
                                && analysis.attributes().of(target) == null)
                        .anyMatch(target -> afterWrite(analysis.calls().body(target), attribute, depth - 1) != null);
    }

    /** The places where a checked exception that no rule covers can leave the method. */
    private List<Escape> escapes(Body body, Attribute attribute) {
        List<Escape> found = new ArrayList<>();
        body.operands().forEach((index, value) -> {
            // A rethrown Throwable is the compiler's own, from a finally or a try with resources.
            String type = value.newType() != null
                    ? value.newType()
                    : "java/lang/Throwable".equals(value.caught()) ? null : value.caught();
            if (type != null && body.instruction(index).getOpcode() == Opcodes.ATHROW) {
                found.add(new Escape(index, type));
            }
        });
        for (Call call : body.calls()) {
            analysis.effects().declaredBy(call).stream()
                    .filter(type -> !rollsBackItself(call, type))
                    .forEach(type -> found.add(new Escape(call.index(), type)));
        }
        found.removeIf(escape -> !analysis.effects().isChecked(escape.type())
                || attribute.ruleFor(analysis.program().lineage(escape.type())) != null
                || isCaught(body, escape));
        return found;
    }

    private boolean rollsBackItself(Call call, String exception) {
        return !call.isOnThis()
                && analysis.calls().targets(call).stream()
                        .map(analysis.attributes()::of)
                        .anyMatch(callee -> callee != null
                                && callee.propagation().joins()
                                && analysis.effects().rollsBack(callee, exception));
    }

    private boolean isCaught(Body body, Escape escape) {
        Set<String> lineage = analysis.program().lineage(escape.type());
        return body.handlers(escape.index()).stream()
                .anyMatch(handler -> lineage.contains(handler.type)
                        && (!handler.type.equals("java/lang/Throwable") || body.goesOnAfter(handler)));
    }

    private record Escape(int index, String type) {}
}
