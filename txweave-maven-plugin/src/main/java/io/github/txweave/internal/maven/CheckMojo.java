package io.github.txweave.internal.maven;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.files.Staging;
import io.github.txweave.internal.report.CheckResult;
import io.github.txweave.internal.report.FailOn;
import io.github.txweave.internal.report.Format;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.SourcePaths;
import io.github.txweave.internal.report.TextReport;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** Finds the transaction annotations that do not do what they say, and writes target/txweave/check.html and .sarif. */
@Mojo(
        name = "check",
        defaultPhase = LifecyclePhase.VERIFY,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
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

    /** Skips this goal, and not the weaving. */
    @Parameter(property = "txweave.check.skip", defaultValue = "false")
    private boolean skipCheck;

    @Override
    @Nullable
    Map<String, String> settings() {
        FailOn threshold = FailOn.named(failOn);
        return skipCheck
                ? null
                : Map.of(
                        "failOn",
                        threshold.name(),
                        "notes",
                        "" + notes,
                        "baseline",
                        baseline.toPath().toAbsolutePath().normalize().toString(),
                        "writeBaseline",
                        "" + writeBaseline);
    }

    @Override
    List<String> inspect(Inspection inspection, Map<MavenProject, Map<String, String>> modules) {
        Map<Finding, MavenProject> owners = new LinkedHashMap<>();
        inspection.findings().forEach(finding -> owners.put(finding, moduleOf(finding, modules.keySet())));
        List<String> failures = new ArrayList<>();
        modules.forEach((module, settings) -> {
            Path file = Path.of(requireNonNull(settings.get("baseline")));
            boolean write = Boolean.parseBoolean(settings.get("writeBaseline"));
            List<Finding> sharingIt = owners.keySet().stream()
                    .filter(finding -> file.toString()
                            .equals(requireNonNull(modules.get(owners.get(finding)))
                                    .get("baseline")))
                    .toList();
            CheckResult result = inspection
                    .resultOf(
                            sharingIt,
                            write || Files.exists(file) ? file : null,
                            write,
                            !module.getBasedir().toPath().equals(file.getParent()))
                    .only(finding -> module.equals(owners.get(finding)));
            Stream.ofNullable(report(
                            module,
                            result,
                            FailOn.valueOf(requireNonNull(settings.get("failOn"))),
                            Boolean.parseBoolean(settings.get("notes"))))
                    .forEach(failures::add);
        });
        return failures;
    }

    /** The one that has the source, or else the class. */
    private static MavenProject moduleOf(Finding finding, Set<MavenProject> modules) {
        return modules.stream()
                .filter(module -> new SourcePaths(module.getCompileSourceRoots().stream()
                                        .map(Path::of)
                                        .toList())
                                .find(finding.location().file())
                        != null)
                .findFirst()
                .or(() -> modules.stream()
                        .filter(module -> Files.exists(outputOf(module).resolve(finding.owner() + ".class")))
                        .findFirst())
                .orElse(modules.iterator().next());
    }

    /** Returns why the build is to fail, or null. */
    private @Nullable String report(MavenProject module, CheckResult result, FailOn threshold, boolean withNotes) {
        Level shown = withNotes || threshold == FailOn.NOTE ? Level.NOTE : Level.WARNING;
        getLog().info("Module " + module.getArtifactId());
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
        Path page = Path.of(module.getBuild().getDirectory(), "txweave", "check.html");
        Staging.write(page, Format.HTML.render(result, shown, false));
        Staging.write(page.resolveSibling("check.sarif"), Format.SARIF.render(result, shown, false));
        return threshold.isMetBy(result)
                ? "txweave found " + result.summary().get(0) + " See " + page
                        + ", or accept them for now with -Dtxweave.writeBaseline."
                : null;
    }
}
