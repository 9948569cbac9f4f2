package io.github.txweave.internal.maven;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.files.Staging;
import io.github.txweave.internal.report.CheckResult;
import io.github.txweave.internal.report.FailOn;
import io.github.txweave.internal.report.Format;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.TextReport;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Finds the transaction annotations that do not do what they say, and writes target/txweave/check.html and .sarif. */
@Mojo(
        name = "check",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE,
        threadSafe = true)
public final class CheckMojo extends AbstractInspectionMojo {
    /** The least level that fails the build: error, warning, note or never. */
    @Parameter(property = "txweave.failOn", defaultValue = "error")
    private String failOn = "";

    /** Also shows annotations that are skipped where it makes no difference. */
    @Parameter(property = "txweave.notes", defaultValue = "false")
    private boolean notes;

    /** The findings to leave out, if the file exists. */
    @Parameter(property = "txweave.baseline", defaultValue = "${project.basedir}/txweave-baseline.txt")
    private File baseline = new File("");

    /** First writes all errors and warnings to the baseline. */
    @Parameter(property = "txweave.writeBaseline", defaultValue = "false")
    private boolean writeBaseline;

    @Parameter(defaultValue = "${project.build.directory}/txweave", readonly = true)
    private String reports = "";

    @Override
    void inspect(Inspection inspection) throws MojoFailureException {
        FailOn threshold = Arrays.stream(FailOn.values())
                .filter(known -> known.name().equalsIgnoreCase(failOn))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        "failOn", "is '" + failOn + "'", "Set it to error, warning, note or never"));
        CheckResult result =
                inspection.check(writeBaseline || baseline.exists() ? baseline.toPath() : null, writeBaseline);
        Level shown = notes || threshold == FailOn.NOTE ? Level.NOTE : Level.WARNING;
        for (Finding finding : result.atLeast(shown)) {
            Consumer<String> log = switch (finding.level()) {
                case ERROR -> getLog()::error;
                case WARNING -> getLog()::warn;
                case NOTE -> getLog()::info;
            };
            log.accept(new TextReport(false).of(finding));
        }
        result.summary().forEach(getLog()::info);
        TextReport.countsByRule(result, shown).forEach(getLog()::info);
        Path page = Path.of(reports, "check.html");
        Staging.write(page, Format.HTML.render(result, shown, false));
        Staging.write(Path.of(reports, "check.sarif"), Format.SARIF.render(result, shown, false));
        if (threshold.isMetBy(result)) {
            throw new MojoFailureException("txweave found " + result.summary().get(0) + " See " + page
                    + ", or accept them for now with -Dtxweave.writeBaseline.");
        }
    }
}
