package io.github.txweave.internal.gradle;

import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.Subject;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.Optional;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** What {@code txweaveCheck} and {@code txweaveImpact} share. They declare no output, so they always run. */
@DisableCachingByDefault(because = "What it prints is its result")
public abstract class InspectionTask extends DefaultTask {
    /** Classes, and resources too, since XML can declare transactions. */
    @Classpath
    public abstract ConfigurableFileCollection getApplication();

    @Classpath
    public abstract ConfigurableFileCollection getClasspath();

    @Internal
    public abstract ConfigurableFileCollection getSourceRoots();

    @Input
    @Optional
    public abstract Property<String> getSpringVersion();

    abstract void inspect(Inspection inspection);

    @TaskAction
    public void run() {
        if (!hasClasses()) {
            getLogger().lifecycle("No classes to inspect");
            return;
        }
        Subject subject = new Subject(
                existing(getApplication()),
                existing(getClasspath()),
                getSpringVersion().getOrNull(),
                List.of(),
                existing(getSourceRoots()),
                Map.of());
        try (Inspection inspection =
                Inspection.open(subject, Progress.NONE, warning -> getLogger().warn("txweave: {}", warning))) {
            inspect(inspection);
        }
    }

    private boolean hasClasses() {
        return getApplication().getFiles().stream().anyMatch(File::isFile)
                || !getApplication()
                        .getAsFileTree()
                        .matching(files -> files.include("**/*.class"))
                        .isEmpty();
    }

    private static List<Path> existing(FileCollection files) {
        return files.getFiles().stream().filter(File::exists).map(File::toPath).toList();
    }
}
