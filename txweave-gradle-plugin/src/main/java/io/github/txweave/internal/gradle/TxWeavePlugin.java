package io.github.txweave.internal.gradle;

import io.github.txweave.gradle.TxWeaveExtension;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.jvm.tasks.Jar;

/**
 * Puts a task between each source set's compilers and everything that uses their output.
 *
 * <p>Weaving in place would not do. How a class is woven depends on other classes, which an incremental compiler does
 * not know, and which another language's compiler may not have written yet.
 */
public final class TxWeavePlugin implements Plugin<Project> {
    @Override
    public void apply(Project project) {
        TxWeaveExtension options = project.getExtensions().create("txweave", TxWeaveExtension.class);
        Defaults.apply(options, project);
        List<Diversion> diversions = new ArrayList<>();
        project.getPluginManager()
                .withPlugin(
                        "java-base",
                        java -> sourceSets(project)
                                .all(sourceSet -> diversions.add(register(project, sourceSet, options))));
        for (String language : List.of("groovy", "scala", "org.jetbrains.kotlin.jvm")) {
            project.getPluginManager().withPlugin(language, added -> diversions.forEach(Diversion::divert));
        }
        // Again after the build script and the other plugins' own afterEvaluate, where they may add class folders.
        if (!project.getState().getExecuted()) {
            project.afterEvaluate(first -> project.afterEvaluate(last -> diversions.forEach(Diversion::divert)));
        }
    }

    private static SourceSetContainer sourceSets(Project project) {
        return project.getExtensions().getByType(SourceSetContainer.class);
    }

    private static Diversion register(Project project, SourceSet sourceSet, TxWeaveExtension options) {
        ConfigurableFileCollection compiled = project.files();
        // The source set's own runtime class path has its output, which would make the task depend on itself.
        FileCollection classPath = project.files(
                project.provider(
                        () -> project.getConfigurations().getByName(sourceSet.getRuntimeClasspathConfigurationName())),
                project.provider(sourceSet::getCompileClasspath));
        TaskProvider<WeaveTask> weave = project.getTasks()
                .register(sourceSet.getTaskName("txweave", "classes"), WeaveTask.class, task -> {
                    task.setDescription("Weaves the " + sourceSet.getName() + " classes.");
                    task.getCompiled().from(compiled);
                    task.getSkip().set(project.provider(options.getSkip()::get));
                    task.getClasspath()
                            .from(project.provider(() -> options.getSkip().get() ? List.of() : classPath));
                    // The configuration cache then stores plain lists, and not the chain of providers behind them.
                    task.getIncludes().set(project.provider(options.getIncludes()::get));
                    task.getExcludes().set(project.provider(options.getExcludes()::get));
                    task.getMain().set(SourceSet.isMain(sourceSet));
                    task.getSourceSetClasses().from(sourceSet.getOutput().getClassesDirs());
                    task.getWoven()
                            .convention(project.getLayout()
                                    .getBuildDirectory()
                                    .dir("classes/txweave/" + sourceSet.getName()));
                });
        project.getTasks().named(sourceSet.getClassesTaskName(), classes -> classes.dependsOn(weave));
        project.getTasks().withType(Jar.class).configureEach(jar -> {
            if (jar.getName().equals(sourceSet.getJarTaskName())) {
                jar.eachFile(new DropUnwoven(compiled));
            }
        });
        if (SourceSet.isMain(sourceSet)) {
            registerInspections(project, sourceSet, compiled, classPath, options);
        }
        // At once, since a build script may read the folders while it is being evaluated.
        Diversion diversion = new Diversion(sourceSet, compiled, weave);
        diversion.divert();
        return diversion;
    }

    private static void registerInspections(
            Project project,
            SourceSet main,
            FileCollection compiled,
            FileCollection classPath,
            TxWeaveExtension options) {
        Provider<Boolean> skip = options.getSkip();
        Provider<Boolean> skipCheck = options.getSkipCheck();
        project.getTasks().withType(InspectionTask.class).configureEach(task -> {
            task.setGroup("verification");
            task.getClasspath().from(classPath);
            task.getSourceRoots().from(project.provider(main.getAllSource()::getSrcDirs));
            task.getSpringVersion().set(options.getSpringVersion());
        });
        project.getTasks().register("txweaveCheck", CheckTask.class, task -> {
            task.setDescription("Finds the transaction annotations that do not do what they say.");
            task.onlyIf("txweave.skip is off", any -> !skip.get());
            task.onlyIf("txweave.check.skip is off", any -> !skipCheck.get());
            task.getApplication().from(main.getOutput(), options.getInspectWith());
            task.getProjectFolder().set(project.getLayout().getProjectDirectory());
            task.getFailOn().set(options.getFailOn());
            task.getNotes().set(options.getNotes());
            task.getBaseline().set(options.getBaseline());
            task.getWriteBaseline().set(options.getWriteBaseline());
            task.getReports().convention(project.getLayout().getBuildDirectory().dir("reports/txweave"));
        });
        project.getTasks().register("txweaveImpact", ImpactTask.class, task -> {
            task.setDescription("Lists the calls that behave differently once woven.");
            // Not the whole output, which would weave: this task is for a project that has no runtime yet, too.
            task.getApplication()
                    .from(compiled, project.provider(main.getOutput()::getResourcesDir), options.getInspectWith());
            task.dependsOn(main.getProcessResourcesTaskName());
        });
    }
}
