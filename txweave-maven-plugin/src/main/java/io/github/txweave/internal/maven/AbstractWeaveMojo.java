package io.github.txweave.internal.maven;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.files.WeaveRun;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;

/** What {@code weave} and {@code test-weave} share. */
public abstract class AbstractWeaveMojo extends AbstractMojo {
    /** Leaves the classes as they are. */
    @Parameter(property = "txweave.skip", defaultValue = "false")
    private boolean skip;

    /** Weaves only classes that match one of these, such as {@code com.acme.**}. The default is all classes. */
    @Parameter(property = "txweave.includes")
    private List<String> includes = new ArrayList<>();

    /** Leaves classes alone that match one of these, such as {@code com.acme.legacy.*}. */
    @Parameter(property = "txweave.excludes")
    private List<String> excludes = new ArrayList<>();

    @Parameter(defaultValue = "${plugin.version}", readonly = true)
    private String version = "";

    abstract Path classes();

    abstract List<String> classPath();

    @Override
    public void execute() throws MojoFailureException {
        if (skip) {
            getLog().info("Skipped");
        } else if (!Files.isDirectory(classes())) {
            getLog().info("No classes to weave");
        } else {
            weave();
        }
    }

    void warn(String message) {
        getLog().warn(message);
    }

    private void weave() throws MojoFailureException {
        List<Path> classPath = classPath().stream().distinct().map(Path::of).toList();
        NamePatterns patterns = new NamePatterns(includes, excludes);
        try (WeaveRun run = WeaveRun.plan(List.of(classes()), classPath, patterns, this::warn)) {
            if (run.lacksRuntime()) {
                throw new MojoFailureException(missingRuntime());
            }
            if (run.meetsJacoco()) {
                throw new MojoFailureException(
                        "JaCoCo has instrumented the classes already, and would later put the unwoven ones back."
                                + " Declare txweave-maven-plugin before jacoco-maven-plugin, and run mvn clean.");
            }
            getLog().info(run.write(null));
        } catch (BadInputException refused) {
            throw new MojoFailureException(refused.getMessage(), refused);
        }
    }

    private String missingRuntime() {
        return """
                Woven classes call the txweave runtime, and this module does not depend on it. Add:

                <dependency>
                  <groupId>io.github.txweave</groupId>
                  <artifactId>txweave-spring-boot-starter</artifactId>
                  <version>%s</version>
                </dependency>

                Without Spring Boot, add txweave-spring instead, and put @EnableTxWeave on a configuration class.
                """.formatted(version);
    }
}
