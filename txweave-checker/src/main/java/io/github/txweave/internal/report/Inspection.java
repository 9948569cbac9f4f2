package io.github.txweave.internal.report;

import io.github.txweave.internal.check.Checker;
import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.files.Application;
import io.github.txweave.internal.files.Input;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.program.XmlTransactions;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An application opened for analysis: what the command line and the Maven plugin share. */
public final class Inspection implements AutoCloseable {
    private final Application application;
    private final Analysis analysis;
    private final Progress progress;

    private Inspection(Application application, Analysis analysis, Progress progress) {
        this.application = application;
        this.analysis = analysis;
        this.progress = progress;
    }

    /** {@code springVersion} is such as "6" or "5.3.39", or null to detect it. */
    public static Inspection open(
            List<Path> paths,
            List<Path> classPath,
            @Nullable String springVersion,
            Progress progress,
            Consumer<String> warnings) {
        if (springVersion != null && !springVersion.matches("[5-9](\\..*)?")) {
            throw new BadInputException(
                    springVersion, "is not a Spring Framework version that txweave knows", "Give 5, 6 or 7");
        }
        Application application = Application.open(paths, classPath, warnings);
        try {
            application.requireClasses();
            List<String> names = application.classes().stream()
                    .map(entry -> entry.summary().name())
                    .toList();
            Program program = new Program(names, application.index(), application);
            XmlTransactions xml = new XmlTransactions(warnings);
            application.inputs().forEach(input -> readXml(input, xml, warnings));
            return new Inspection(
                    application,
                    Analysis.of(program, xml, springVersion == null ? null : springVersion.charAt(0) - '0', progress),
                    progress);
        } catch (RuntimeException failure) {
            application.close();
            throw failure;
        }
    }

    private static void readXml(Input input, XmlTransactions xml, Consumer<String> warnings) {
        for (String entry : input.entries()) {
            try {
                if (entry.endsWith(".xml")) {
                    xml.read(input.locate(entry), input.read(entry));
                }
            } catch (BadInputException unreadable) {
                warnings.accept("Not searched for transactions: " + unreadable.getMessage());
            }
        }
    }

    public Analysis analysis() {
        return analysis;
    }

    /** With {@code writeBaseline}, all present findings are first accepted into the baseline. */
    public CheckResult check(@Nullable Path baseline, boolean writeBaseline) {
        List<Finding> findings = Checker.check(analysis, progress);
        if (baseline != null && writeBaseline) {
            Baseline.write(baseline, findings);
        }
        return CheckResult.of(analysis, findings, baseline == null ? Set.of() : Baseline.read(baseline));
    }

    @Override
    public void close() {
        application.close();
    }
}
