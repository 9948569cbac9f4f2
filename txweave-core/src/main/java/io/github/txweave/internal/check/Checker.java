package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Progress;
import java.util.List;
import java.util.function.BiConsumer;

/** Runs every rule. */
public final class Checker {
    private Checker() {}

    /** The findings, most serious first. */
    public static List<Finding> check(Analysis analysis, Progress progress) {
        Findings findings = new Findings(analysis.program());
        DeclarationRules declarations = new DeclarationRules(analysis, findings);
        List<BiConsumer<Member, Attribute>> methodRules = List.of(
                new MissedProxyRules(analysis, findings)::check,
                new CheckedExceptionRule(analysis, findings)::check,
                new LockRule(analysis, findings)::check,
                new DoomRule(analysis, findings)::check);
        List<ClassSummary> types = analysis.transactionalClasses();
        int done = 0;
        for (ClassSummary type : types) {
            declarations.check(type);
            for (Member member : analysis.transactionalMethods(type)) {
                Attribute attribute = requireNonNull(analysis.attributes().of(member));
                methodRules.forEach(rule -> rule.accept(member, attribute));
            }
            progress.step("Checking", ++done, types.size());
        }
        new NotEnabledRule(analysis, findings).check();
        return findings.sorted();
    }
}
