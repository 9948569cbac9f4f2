package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Platform;
import org.objectweb.asm.Opcodes;

/** The rules that need no more than a class's declarations. */
final class DeclarationRules {
    private final Analysis analysis;
    private final Findings findings;

    DeclarationRules(Analysis analysis, Findings findings) {
        this.analysis = analysis;
        this.findings = findings;
    }

    void check(ClassSummary type) {
        analysis.program().members(type).stream().filter(Member::hasCode).forEach(this::checkNamespace);
        if (Analysis.isFinalClass(type) && !needsNoSubclass(type)) {
            for (Member member : analysis.transactionalMethods(type)) {
                if (!member.is(Opcodes.ACC_STATIC)) {
                    findings.about(
                                    Rule.FINAL_CLASS,
                                    member,
                                    requireNonNull(analysis.attributes().of(member)))
                            .forClass()
                            .fixedByWeaving(analysis.canBeWoven(member))
                            .report(
                                    analysis.roles().isBean(type) ? Level.ERROR : Level.WARNING,
                                    "Spring has to subclass " + type.displayName()
                                            + " to proxy it, and it is final, so the context fails to start.",
                                    "Weave the class with txweave, or remove final.");
                }
            }
        }
    }

    /** Without Spring Boot it gets a JDK proxy for its interfaces; and one that is only made with new gets none. */
    private boolean needsNoSubclass(ClassSummary type) {
        boolean hasInterface = analysis.program().lineage(type.name()).stream()
                .filter(
                        name -> !name.matches(
                                "org/springframework/.*(Aware|InitializingBean|DisposableBean)|java/(io/Closeable|lang/AutoCloseable)"))
                .map(analysis.program()::find)
                .anyMatch(above -> above == null
                        || (above.isInterface() && !above.methods().isEmpty()));
        return (hasInterface && !analysis.platform().classProxies())
                || (!analysis.roles().isBean(type)
                        && !analysis.calls().creationsOf(type).isEmpty());
    }

    private void checkNamespace(Member member) {
        Attribute ignored = analysis.attributes().ignoredOn(member);
        Attribute read = analysis.attributes().of(member);
        if (ignored == null || (read != null && (ignored.onClass() || !read.onClass()))) {
            return;
        }
        Findings.Draft draft = findings.about(Rule.WRONG_ANNOTATION, member, ignored);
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
