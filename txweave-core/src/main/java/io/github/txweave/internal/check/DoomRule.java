package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.classes.TransactionAnnotations;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** A joined call's failure marks the whole transaction for rollback, and catching it does not undo that. */
final class DoomRule {
    private static final int MAX_DEPTH = 2;
    private static final String RUNTIME_EXCEPTION = "java/lang/RuntimeException";
    private static final Attribute SPRING_DATA =
            new Attribute(TransactionAnnotations.SPRING, new TreeMap<>(), "Spring Data", false);

    private final Analysis analysis;
    private final Findings findings;
    private final Set<Member> checked = new HashSet<>();

    DoomRule(Analysis analysis, Findings findings) {
        this.analysis = analysis;
        this.findings = findings;
    }

    /** Looks at the catch clauses around calls of the method, and at those in its own transaction and its helpers. */
    void check(Member member, Attribute attribute) {
        if (attribute.propagation().joins()) {
            analysis.calls().callsOf(member).forEach(this::checkCatches);
        }
        if (member.hasCode() && !attribute.propagation().forbidsTransaction()) {
            checkBody(member);
        }
    }

    private void checkBody(Member member) {
        for (Call call : checked.add(member) ? analysis.calls().body(member).calls() : List.<Call>of()) {
            checkCatches(call);
            helpers(call).forEach(this::checkBody);
        }
    }

    private void checkCatches(Call call) {
        Body body = call.body();
        for (TryCatchBlockNode handler : body.handlers(call.index())) {
            if (handler.type != null
                    && !PlainPackages.contain(call.owner())
                    && body.goesOnAfter(handler)
                    && !body.calls("setRollbackOnly")) {
                analysis.contexts().at(call).forEach(context -> checkCatch(call, handler.type, context));
            }
        }
    }

    private void checkCatch(Call call, String caught, Context context) {
        Attribute open = context.open();
        Call joined = open == null ? null : joinedFailure(call, caught, open, MAX_DEPTH);
        if (open != null && joined != null) {
            findings.about(Rule.DOOMED_TRANSACTION, context.entry().member(), open)
                    .at(call)
                    .in(context)
                    .report(
                            Level.WARNING,
                            joined.simpleOwner() + "#" + joined.name()
                                    + " joins the transaction, and its failure marks that for rollback. Catching "
                                    + Names.ofClass(caught)
                                    + " here does not undo it: the commit throws UnexpectedRollbackException.",
                            "Give the callee REQUIRES_NEW, NESTED or noRollbackFor, or let the exception out.");
        }
    }

    /** The call, here or in a helper, that crosses a joining boundary which rolls back for what is caught. */
    private @Nullable Call joinedFailure(Call call, String caught, Attribute open, int depth) {
        String failure = analysis.program().lineage(RUNTIME_EXCEPTION).contains(caught) ? RUNTIME_EXCEPTION : caught;
        if (analysis.effects().isSpringDataWrite(call)
                && isFromDataAccess(failure)
                && !open.differsInManager(SPRING_DATA)) {
            return call;
        }
        for (Member target : analysis.calls().targets(call)) {
            Attribute callee = analysis.attributes().of(target);
            if (callee != null
                    && callee.propagation().joins()
                    && !callee.differsInManager(open)
                    && crossesBoundary(call, target, callee, open)
                    && analysis.effects().rollsBack(callee, failure)
                    && mayFailWith(call, target, failure)) {
                return call;
            }
        }
        for (Member helper : depth == 0 ? List.<Member>of() : helpers(call)) {
            Body body = analysis.calls().body(helper);
            for (Call next : body.calls()) {
                Call joined =
                        body.handlers(next.index()).isEmpty() ? joinedFailure(next, caught, open, depth - 1) : null;
                if (joined != null) {
                    return joined;
                }
            }
        }
        return null;
    }

    private static boolean isFromDataAccess(String failure) {
        return failure.equals(RUNTIME_EXCEPTION) || failure.matches(".*/(dao|orm|persistence)/.*");
    }

    private boolean mayFailWith(Call call, Member target, String failure) {
        if (failure.equals(RUNTIME_EXCEPTION)
                && !target.hasCode()
                && target.name().matches("(find|get|count|exists).*")) {
            // A catch-all around a repository's finder is there for something else in the block.
            return false;
        }
        return isFromDataAccess(failure)
                || analysis.effects().mayThrow(call, failure)
                || analysis.effects().declaredBy(target).contains(failure);
    }

    private boolean crossesBoundary(Call call, Member target, Attribute callee, Attribute open) {
        Origin receiver = call.receiver();
        if (call.continuesOverride()
                || (receiver != null && analysis.receivers().madeWithNew(receiver) != null)) {
            return false;
        }
        if (analysis.whyUnreachable(target) == null
                && receiver != null
                && !analysis.receivers().isThis(call.body(), receiver)) {
            return analysis.roles().annotation(target, Pattern.compile(".*/Async")) == null;
        }
        return analysis.program().isWoven(target) && !(callee.onClass() && open.onClass());
    }

    /** The bean's own methods and lambdas that a call runs without a boundary of their own. */
    private List<Member> helpers(Call call) {
        boolean own = call.isOnThis()
                || (call.opcode() == Opcodes.INVOKESTATIC
                        && call.owner().equals(call.caller().owner().name()));
        return own
                ? analysis.calls().targets(call).stream()
                        .filter(target -> target.hasCode()
                                && analysis.program().isOwn(target.owner())
                                && analysis.attributes().of(target) == null)
                        .toList()
                : List.of();
    }
}
