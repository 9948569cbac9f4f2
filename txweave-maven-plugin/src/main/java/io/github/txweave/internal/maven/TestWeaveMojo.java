package io.github.txweave.internal.maven;

import io.github.txweave.internal.files.WeaveRun;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Weaves the transactional methods of the project's test classes, for beans that are defined there. */
@Mojo(
        name = "test-weave",
        defaultPhase = LifecyclePhase.PROCESS_TEST_CLASSES,
        requiresDependencyResolution = ResolutionScope.TEST,
        threadSafe = true)
public final class TestWeaveMojo extends AbstractWeaveMojo {
    @Parameter(defaultValue = "${project.build.testOutputDirectory}", readonly = true)
    private String testOutputDirectory = "";

    @Parameter(defaultValue = "${project.testClasspathElements}", readonly = true)
    private List<String> testClassPath = new ArrayList<>();

    /** The patterns are usually meant for the main classes. */
    @Override
    void warn(String message) {
        if (!message.startsWith(WeaveRun.IDLE_PATTERN)) {
            super.warn(message);
        }
    }

    @Override
    Path classes() {
        return Path.of(testOutputDirectory);
    }

    @Override
    List<String> classPath() {
        return testClassPath;
    }
}
