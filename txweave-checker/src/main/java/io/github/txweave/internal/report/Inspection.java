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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An application opened for analysis: what the command line and the Maven plugin share. */
public final class Inspection implements AutoCloseable {
    private final Application application;
    private final Analysis analysis;
    private final Progress progress;
    private final Subject subject;

    private Inspection(Application application, Analysis analysis, Progress progress, Subject subject) {
        this.application = application;
        this.analysis = analysis;
        this.progress = progress;
        this.subject = subject;
    }

    /** {@code springVersion} is such as "6" or "5.3.39", or null to detect it. */
    public static Inspection open(
            List<Path> paths,
            List<Path> classPath,
            @Nullable String springVersion,
            Progress progress,
            Consumer<String> warnings) {
        return open(new Subject(paths, classPath, springVersion, List.of(), List.of(), Map.of()), progress, warnings);
    }

    public static Inspection open(Subject subject, Progress progress, Consumer<String> warnings) {
        String version = subject.springVersion();
        if (version != null && !version.matches("[5-9](\\..*)?")) {
            throw new BadInputException(
                    version, "is not a Spring Framework version that txweave knows", "Give 5, 6 or 7");
        }
        Application application = Application.open(subject.paths(), subject.classPath(), subject.modules(), warnings);
        try {
            application.requireClasses();
            Program program = new Program(
                    application.classes().stream()
                            .map(entry -> entry.summary().name())
                            .toList(),
                    application.index(),
                    application);
            subject.wovenByBuild()
                    .forEach((path, patterns) -> program.assumeWoven(application.classes().stream()
                            .filter(entry -> entry.path().equals(path)
                                    && patterns.selects(entry.summary().name()))
                            .map(Application.ClassEntry::summary)
                            .toList()));
            XmlTransactions xml = new XmlTransactions(warnings);
            application.allInputs().forEach(input -> readXml(input, xml, warnings));
            return new Inspection(
                    application,
                    Analysis.of(program, xml, version == null ? null : version.charAt(0) - '0', progress),
                    progress,
                    subject);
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
        return resultOf(findings(), baseline, writeBaseline, false);
    }

    public List<Finding> findings() {
        return Checker.check(analysis, progress);
    }

    /** A {@code shared} baseline also has entries for classes that are not part of this run. Those are left alone. */
    public CheckResult resultOf(
            List<Finding> findings, @Nullable Path baseline, boolean writeBaseline, boolean shared) {
        Set<String> classes = analysis.program().classes().stream()
                .map(type -> type.displayName().replaceFirst("\\$.*", ""))
                .collect(Collectors.toSet());
        Predicate<String> isForeign = key -> shared && !classes.contains(key.replaceFirst("^\\S+ ([^#$]*).*", "$1"));
        if (baseline != null && writeBaseline) {
            (Files.isRegularFile(baseline) ? Baseline.read(baseline) : Baseline.empty())
                    .write(baseline, findings, isForeign);
        }
        Set<String> keys = baseline == null ? Set.of() : Baseline.read(baseline).keys();
        return CheckResult.of(
                analysis, scope(), SourcePaths.near(subject.paths(), subject.sourceRoots()), findings, keys, isForeign);
    }

    /** What has been read, as a sentence. */
    public String scope() {
        return "Read " + subject.paths().stream().distinct().map(Path::toString).collect(Collectors.joining(", "))
                + application.describeLibraries() + ".";
    }

    @Override
    public void close() {
        application.close();
    }
}
