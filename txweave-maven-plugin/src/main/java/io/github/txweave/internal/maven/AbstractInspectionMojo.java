package io.github.txweave.internal.maven;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** What {@code check} and {@code impact} share. */
public abstract class AbstractInspectionMojo extends AbstractMojo {
    /** Skips the goal. */
    @Parameter(property = "txweave.skip", defaultValue = "false")
    private boolean skip;

    /** The major Spring Framework version, which decides what a proxy reaches. Detected unless given. */
    @Parameter(property = "txweave.springVersion")
    private @Nullable String springVersion;

    @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true)
    private String outputDirectory = "";

    @Parameter(defaultValue = "${project.packaging}", readonly = true)
    private String packaging = "";

    @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
    private List<String> classPath = new ArrayList<>();

    abstract void inspect(Inspection inspection) throws MojoFailureException;

    @Override
    public void execute() throws MojoFailureException {
        if (skip || packaging.equals("pom")) {
            getLog().info("Skipped");
            return;
        }
        try (Inspection inspection = Inspection.open(
                List.of(Path.of(outputDirectory)),
                classPath.stream().map(Path::of).toList(),
                springVersion,
                Progress.NONE,
                getLog()::warn)) {
            inspect(inspection);
        } catch (BadInputException refused) {
            throw new MojoFailureException(refused.getMessage(), refused);
        }
    }
}
