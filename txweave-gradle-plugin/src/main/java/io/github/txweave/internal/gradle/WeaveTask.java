package io.github.txweave.internal.gradle;

import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.files.WeaveRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.inject.Inject;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.file.DuplicatesStrategy;
import org.gradle.api.file.FileSystemOperations;
import org.gradle.api.provider.ListProperty;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.CacheableTask;
import org.gradle.api.tasks.Classpath;
import org.gradle.api.tasks.IgnoreEmptyDirectories;
import org.gradle.api.tasks.Input;
import org.gradle.api.tasks.InputFiles;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.PathSensitive;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SkipWhenEmpty;
import org.gradle.api.tasks.TaskAction;

/** Writes a woven copy of all that a source set's compilers wrote. It starts afresh, so history cannot matter. */
@CacheableTask
public abstract class WeaveTask extends DefaultTask {
    private final FileSystemOperations files;

    @Inject
    @SuppressWarnings("InjectOnConstructorOfAbstractClass") // Gradle generates the subclass.
    public WeaveTask(FileSystemOperations files) {
        this.files = files;
        // Not in the action, which Gradle leaves out when the task is up to date, cached or without input.
        onlyIf(task -> {
            ((WeaveTask) task).warnOfFoldersBesideTheWovenOne();
            return true;
        });
    }

    @InputFiles
    @SkipWhenEmpty
    @IgnoreEmptyDirectories
    @PathSensitive(PathSensitivity.RELATIVE)
    public abstract ConfigurableFileCollection getCompiled();

    /** Not a compile class path, whose fingerprint leaves out the private members that show what is woven. */
    @Classpath
    public abstract ConfigurableFileCollection getClasspath();

    /** The classes are then copied as they are. */
    @Input
    public abstract Property<Boolean> getSkip();

    @Input
    public abstract ListProperty<String> getIncludes();

    @Input
    public abstract ListProperty<String> getExcludes();

    /** All source sets share the patterns, so only in the main one is a pattern without a match worth a warning. */
    @Internal
    public abstract Property<Boolean> getMain();

    /** What the source set passes on, which should be the woven folder alone. */
    @Internal
    public abstract ConfigurableFileCollection getSourceSetClasses();

    @OutputDirectory
    public abstract DirectoryProperty getWoven();

    @TaskAction
    public void weave() throws IOException {
        // Aside, so that the woven folder never holds an unwoven class, not even after a failure.
        File aside = new File(getTemporaryDir(), "classes");
        files.delete(all -> all.delete(aside));
        Files.createDirectories(aside.toPath());
        files.copy(copy -> {
            copy.from(getCompiled()).into(aside);
            copy.setIncludeEmptyDirs(false);
            // As on a class path, the first one counts.
            copy.setDuplicatesStrategy(DuplicatesStrategy.EXCLUDE);
        });
        if (!getSkip().get()) {
            weaveInPlace(aside.toPath());
        }
        Mirror.update(getWoven().get().getAsFile().toPath(), aside.toPath());
    }

    private void weaveInPlace(Path classes) {
        List<Path> classPath =
                getClasspath().getFiles().stream().map(File::toPath).toList();
        NamePatterns patterns =
                new NamePatterns(getIncludes().get(), getExcludes().get());
        try (WeaveRun run = WeaveRun.plan(List.of(classes), classPath, patterns, this::warn)) {
            if (run.lacksRuntime()) {
                throw new GradleException(missingRuntime());
            }
            getLogger().info(run.write(null));
        }
    }

    private void warnOfFoldersBesideTheWovenOne() {
        File woven = getWoven().get().getAsFile();
        for (File folder : getSourceSetClasses()) {
            if (!folder.equals(woven)) {
                warn(folder + " is not woven, since it joined the source set after the project was configured."
                        + " Add it to output.classesDirs in the project's build script.");
            }
        }
    }

    private void warn(String warning) {
        if (getMain().get() || !warning.startsWith(WeaveRun.IDLE_PATTERN)) {
            getLogger().warn("txweave: {}", warning);
        }
    }

    private static String missingRuntime() {
        return """
                Woven classes call the txweave runtime, and this project does not depend on it. Add:

                    implementation("io.github.txweave:txweave-spring-boot-starter:%s")

                Without Spring Boot, add txweave-spring instead, and put @EnableTxWeave on a configuration class.
                """.formatted(WeaveTask.class.getPackage().getImplementationVersion());
    }
}
