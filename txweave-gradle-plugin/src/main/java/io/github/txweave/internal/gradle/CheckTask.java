package io.github.txweave.internal.gradle;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.files.Staging;
import io.github.txweave.internal.report.CheckResult;
import io.github.txweave.internal.report.FailOn;
import io.github.txweave.internal.report.Format;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.TextReport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.VerificationException;
import org.gradle.work.DisableCachingByDefault;

/** Finds the transaction annotations that do not do what they say, and writes check.html and check.sarif. */
@DisableCachingByDefault(because = "What it prints is its result")
public abstract class CheckTask extends InspectionTask {
    /** Projects that are built in parallel may write one baseline. */
    private static final Object BASELINES = new Object();

    /** A baseline anywhere else may have other projects' entries, which are left alone. */
    @Internal
    public abstract DirectoryProperty getProjectFolder();

    @Input
    public abstract Property<String> getFailOn();

    @Input
    public abstract Property<Boolean> getNotes();

    @Internal
    public abstract RegularFileProperty getBaseline();

    @Input
    public abstract Property<Boolean> getWriteBaseline();

    @Internal
    public abstract DirectoryProperty getReports();

    @Override
    void inspect(Inspection inspection) {
        FailOn threshold = FailOn.named(getFailOn().get());
        CheckResult result = check(inspection);
        Level shown = getNotes().get() || threshold == FailOn.NOTE ? Level.NOTE : Level.WARNING;
        for (Finding finding : result.atLeast(shown)) {
            getLogger().log(logLevel(finding.level()), new TextReport(false).of(finding));
        }
        result.summary().forEach(getLogger()::lifecycle);
        TextReport.countsByRule(result, shown).forEach(getLogger()::lifecycle);
        Path reports = getReports().get().getAsFile().toPath();
        Path page = reports.resolve("check.html");
        Staging.write(page, Format.HTML.render(result, shown, false));
        Staging.write(reports.resolve("check.sarif"), Format.SARIF.render(result, shown, false));
        if (threshold.isMetBy(result)) {
            throw new VerificationException("txweave found " + result.summary().get(0) + " See " + page
                    + ", or accept them for now with -Ptxweave.writeBaseline.");
        }
    }

    private CheckResult check(Inspection inspection) {
        List<Finding> findings = inspection.findings();
        Path baseline = getBaseline().get().getAsFile().toPath();
        boolean write = getWriteBaseline().get();
        boolean shared = !getProjectFolder().get().getAsFile().toPath().equals(baseline.getParent());
        synchronized (BASELINES) {
            return inspection.resultOf(findings, write || Files.exists(baseline) ? baseline : null, write, shared);
        }
    }

    private static LogLevel logLevel(Level level) {
        return switch (level) {
            case ERROR -> LogLevel.ERROR;
            case WARNING -> LogLevel.WARN;
            case NOTE -> LogLevel.LIFECYCLE;
        };
    }
}
