package org.gradle.internal.compiler.java;

import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.File;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.annotation.processing.Processor;
import javax.tools.JavaCompiler;

/**
 * Gradle loads a class of this name to learn which source gave which classes, and the API jar lacks it. This one does
 * not report uses of constants, so a test must not expect a changed constant to be noticed.
 */
public final class IncrementalCompileTask implements JavaCompiler.CompilationTask {
    private final JavacTask task;
    private final Runnable afterwards;

    public IncrementalCompileTask(
            JavaCompiler.CompilationTask compilation,
            Function<File, Optional<String>> sourceNames,
            Consumer<String> beforeOverwriting,
            Consumer<Map<String, Set<String>>> results,
            BiConsumer<String, String> unusedAccessibleConstants,
            BiConsumer<String, String> unusedPrivateConstants) {
        Map<String, Set<String>> written = new HashMap<>();
        task = (JavacTask) compilation;
        afterwards = () -> results.accept(written);
        task.addTaskListener(new TaskListener() {
            @Override
            public void started(TaskEvent event) {
                if (event.getKind() != TaskEvent.Kind.GENERATE) {
                    return;
                }
                String type =
                        task.getElements().getBinaryName(event.getTypeElement()).toString();
                beforeOverwriting.accept(type);
                String source = sourceNames
                        .apply(new File(event.getSourceFile().toUri()))
                        .orElseThrow();
                written.computeIfAbsent(source, first -> new HashSet<>()).add(type);
            }
        });
    }

    @Override
    public Boolean call() {
        Boolean succeeded = task.call();
        afterwards.run();
        return succeeded;
    }

    @Override
    public void setProcessors(Iterable<? extends Processor> processors) {
        task.setProcessors(processors);
    }

    @Override
    public void addModules(Iterable<String> names) {
        task.addModules(names);
    }

    @Override
    public void setLocale(Locale locale) {
        task.setLocale(locale);
    }
}
