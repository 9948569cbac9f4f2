package io.github.txweave.internal.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Weaves the transactional methods of the project's classes. */
@Mojo(
        name = "weave",
        defaultPhase = LifecyclePhase.PROCESS_CLASSES,
        requiresDependencyResolution = ResolutionScope.COMPILE_PLUS_RUNTIME,
        threadSafe = true)
public final class WeaveMojo extends AbstractWeaveMojo {
    @Parameter(defaultValue = "${project.build.outputDirectory}", readonly = true)
    private String outputDirectory = "";

    @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
    private List<String> compileClassPath = new ArrayList<>();

    @Parameter(defaultValue = "${project.runtimeClasspathElements}", readonly = true)
    private List<String> runtimeClassPath = new ArrayList<>();

    @Override
    Path classes() {
        return Path.of(outputDirectory);
    }

    @Override
    List<String> classPath() {
        return Stream.concat(compileClassPath.stream(), runtimeClassPath.stream())
                .toList();
    }
}
