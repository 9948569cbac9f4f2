package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.LoadedEntities;
import io.github.txweave.internal.flow.Miss;
import io.github.txweave.internal.flow.Misses;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Progress;
import java.util.List;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Runs every rule. */
public final class Checker {
    private final Analysis analysis;
    private final Findings findings;
    private final Misses misses;
    private final Losses losses;
    private final Dooms dooms;
    private final LoadedEntities entities;
    private final CheckedExceptionRule checkedExceptions;

    private Checker(Analysis analysis) {
        this.analysis = analysis;
        this.findings = new Findings(analysis.program(), analysis.usage());
        this.misses = new Misses(analysis);
        this.losses = new Losses(analysis, findings);
        this.dooms = new Dooms(analysis);
        this.entities = new LoadedEntities(analysis);
        this.checkedExceptions = new CheckedExceptionRule(analysis, findings, dooms, entities);
    }

    /** The findings, most serious first. */
    public static List<Finding> check(Analysis analysis, Progress progress) {
        Checker checker = new Checker(analysis);
        TransactionalCode code = new TransactionalCode(analysis, checker::checkCall);
        int done = 0;
        // Class by class, while its code is at hand.
        for (ClassSummary type : analysis.program().classes()) {
            checker.checkReach(type);
            checker.checkClass(type);
            for (Member member :
                    analysis.mayHaveTransactions(type) ? analysis.program().members(type) : List.<Member>of()) {
                Attribute attribute = analysis.attributes().onProxy(member);
                if (attribute != null) {
                    checker.checkMethod(member, attribute);
                    code.visit(member);
                }
            }
            progress.step("Checking", ++done, analysis.program().classes().size());
        }
        analysis.calls().handlingTransactions().forEach(code::visit);
        new NotEnabledRule(analysis, checker.findings).check();
        return checker.findings.sorted();
    }

    /** Only the rules about what a proxy reaches. */
    public static List<Finding> checkReach(Analysis analysis) {
        Checker checker = new Checker(analysis);
        analysis.program().classes().forEach(checker::checkReach);
        return checker.findings.sorted();
    }

    private void checkReach(ClassSummary type) {
        if (!analysis.attributes().mayApplyIn(type)) {
            return;
        }
        new FinalClassRule(analysis, findings).check(type);
        new WrongAnnotationRule(analysis, findings).check(type);
        for (Member member : misses.methodsOf(type)) {
            for (Miss miss : misses.of(member)) {
                new UnreachableMethodRule(analysis, losses).check(miss);
                new SelfCallRule(analysis, losses).check(miss);
                new LifecycleCallbackRule(losses).check(miss);
                new UnmanagedInstanceRule(analysis, losses).check(miss);
                new UnsupportedMethodRule(analysis, losses).check(miss);
            }
        }
    }

    private void checkClass(ClassSummary type) {
        new BypassedAdviceRule(analysis, findings).check(type);
        new NullFieldOnProxyRule(analysis, findings).check(type);
        new WriteAfterCommitRule(analysis, findings).check(type);
    }

    private void checkMethod(Member member, Attribute attribute) {
        checkedExceptions.check(member, attribute);
        new LockRule(analysis, findings).check(member, attribute);
        new WriteInReadOnlyRule(analysis, findings, entities).check(member, attribute);
        new IgnoredSettingRule(analysis, findings).check(member, attribute);
    }

    private void checkCall(Call call) {
        RetryInsideTransactionRule retry = new RetryInsideTransactionRule(analysis, findings, dooms);
        retry.check(call);
        new WriteOnAnotherThreadRule(analysis, findings).check(call);
        new WriteAfterCommitRule(analysis, findings).check(call);
        new WriteInReadOnlyRule(analysis, findings, entities).check(call);
        for (TryCatchBlockNode clause : call.body().handlers(call.index())) {
            if (clause.type != null && analysis.catches().swallows(call.body(), clause)) {
                new DoomedTransactionRule(analysis, findings, dooms).check(call, clause);
                new SwallowedExceptionRule(analysis, findings, dooms).check(call, clause);
                retry.check(call, clause);
            }
        }
    }
}
