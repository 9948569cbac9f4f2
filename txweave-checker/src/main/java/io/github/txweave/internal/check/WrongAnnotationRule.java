package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Platform;

/** Each Spring version reads either the jakarta annotations or the javax ones. */
record WrongAnnotationRule(Analysis analysis, Findings findings) {
    void check(ClassSummary type) {
        analysis.program().members(type).stream().filter(Member::hasCode).forEach(this::check);
    }

    private void check(Member member) {
        Attribute ignored = analysis.attributes().ignoredOn(member);
        Attribute read = analysis.attributes().of(member);
        if (ignored == null || (read != null && (ignored.onClass() || !read.onClass()))) {
            return;
        }
        Findings.Draft draft = findings.about(Rule.WRONG_ANNOTATION, member, ignored)
                .weaving(Verdict.doesNotFix("Spring decides which annotations count."));
        Platform platform = analysis.platform();
        boolean harmless = read != null && read.values().equals(ignored.values());
        (ignored.onClass() ? draft.forClass() : draft)
                .report(
                        harmless ? Level.NOTE : platform.evidence() == null ? Level.WARNING : Level.ERROR,
                        "Spring " + platform.springVersion() + " does not read that annotation, so "
                                + (read == null ? "there is no transaction." : "the one on the class applies."),
                        "Use org.springframework.transaction.annotation.Transactional.");
    }
}
