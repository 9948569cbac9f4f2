package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSummary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The inputs of one run, with every class summarised, and the class path behind them. */
public final class Application implements AutoCloseable {
    private final List<Input> inputs = new ArrayList<>();
    private final List<ClassEntry> classes = new ArrayList<>();
    private final ClassPath classPath;
    private final ClassIndex index;

    private Application(Consumer<String> warnings) {
        this.classPath = new ClassPath(warnings);
        this.index = new ClassIndex(classPath);
    }

    public static Application open(List<Path> paths, List<Path> classPath, Consumer<String> warnings) {
        Application application = new Application(warnings);
        try {
            paths.stream().distinct().forEach(application::read);
            classPath.forEach(application.classPath::add);
            return application;
        } catch (RuntimeException failure) {
            application.close();
            throw failure;
        }
    }

    public List<Input> inputs() {
        return inputs;
    }

    public List<ClassEntry> classes() {
        return classes;
    }

    public ClassIndex index() {
        return index;
    }

    @Override
    public void close() {
        classPath.close();
        inputs.forEach(Input::close);
        inputs.clear();
    }

    private void read(Path path) {
        Input input = Input.open(path);
        inputs.add(input);
        input.addLibrariesTo(classPath);
        for (String entry : input.classEntries()) {
            ClassSummary summary = ClassFiles.summarize(input.read(entry), input.locate(entry));
            classes.add(new ClassEntry(input, entry, summary));
            index.define(summary);
        }
    }

    /** One class file. A multi-release jar has several for one class. */
    public record ClassEntry(Input input, String entry, ClassSummary summary) {
        public String location() {
            return input.locate(entry);
        }
    }
}
