package io.github.txweave.internal.gradle;

import java.util.List;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.TaskProvider;

/** Hands a source set's class folders to its weaving task, and leaves the task's folder as the source set's only one. */
final class Diversion {
    private final ConfigurableFileCollection classes;
    private final ConfigurableFileCollection compiled;
    private final TaskProvider<WeaveTask> weave;
    private final Provider<Directory> woven;

    Diversion(SourceSet sourceSet, ConfigurableFileCollection compiled, TaskProvider<WeaveTask> weave) {
        this.classes = (ConfigurableFileCollection) sourceSet.getOutput().getClassesDirs();
        this.compiled = compiled;
        this.weave = weave;
        this.woven = weave.flatMap(WeaveTask::getWoven);
    }

    /** May be repeated, for the folders that were added since. */
    void divert() {
        if (!classes.getFrom().contains(woven)) {
            // The folders have been replaced, and not added to.
            compiled.setFrom();
        }
        compiled.from(classes.getFrom().stream()
                .filter(folder -> !woven.equals(folder))
                .toArray());
        compiled.builtBy(classes.getBuiltBy().stream()
                .filter(task -> !weave.equals(task))
                .toArray());
        classes.setFrom(woven);
        classes.setBuiltBy(List.of(weave));
    }
}
