package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Woven classes do nothing by themselves, and the other rules take them for cured. */
final class NotEnabledRule {
    private static final String ENABLE = "io/github/txweave/EnableTxWeave";
    private static final String STARTER = "io/github/txweave/internal/boot/TxWeaveAutoConfiguration";
    private static final String AUTO_CONFIGURATION = "org/springframework/boot/autoconfigure/EnableAutoConfiguration";

    private final Analysis analysis;
    private final Findings findings;

    NotEnabledRule(Analysis analysis, Findings findings) {
        this.analysis = analysis;
        this.findings = findings;
    }

    void check() {
        Program program = analysis.program();
        Member woven = analysis.transactionalClasses().stream()
                .flatMap(type -> analysis.transactionalMethods(type).stream())
                .filter(program::isWoven)
                .findFirst()
                .orElse(null);
        if (woven == null) {
            return;
        }
        Set<String> annotations = annotationsOnClasses();
        if (annotations.contains(ENABLE) || program.find(STARTER) != null) {
            return;
        }
        // A library is turned on by whoever uses it, and without Boot's own jars a starter would not show either.
        boolean boot = annotations.contains(AUTO_CONFIGURATION)
                || annotations.contains("org/springframework/boot/autoconfigure/SpringBootApplication");
        boolean certain = boot
                ? program.find(AUTO_CONFIGURATION) != null
                : annotations.contains("org/springframework/transaction/annotation/EnableTransactionManagement")
                        || annotations.contains("org/springframework/context/annotation/ImportResource")
                        || annotations.contains("org/springframework/context/annotation/ComponentScan")
                        || program.classes().stream()
                                .flatMap(type -> type.methods().stream())
                                .anyMatch(method -> method.key().equals("main([Ljava/lang/String;)V")
                                        || method.descriptor().endsWith("TransactionManager;"));
        findings.about(
                        Rule.RUNTIME_NOT_ENABLED,
                        woven,
                        requireNonNull(analysis.attributes().of(woven)))
                .forApplication()
                .weaving(Verdict.doesNotFix("The classes are woven already."))
                .report(
                        certain ? Level.WARNING : Level.NOTE,
                        "It is woven, but no class here has @EnableTxWeave and the starter is not on the class path."
                                + " Without one of them woven classes lose the same transactions as unwoven ones.",
                        "Add txweave-spring-boot-starter, or put @EnableTxWeave on a configuration class.");
    }

    /** With those that they inherit, and those that these are composed of. */
    private Set<String> annotationsOnClasses() {
        Program program = analysis.program();
        Set<String> found = new HashSet<>();
        for (ClassSummary type : program.classes()) {
            Stream.concat(Stream.of(type), program.supertypes(type).stream())
                    .flatMap(each -> each.annotations().stream())
                    .forEach(annotation ->
                            found.addAll(program.index().composition(annotation).names()));
        }
        return found;
    }
}
