package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSource;
import io.github.txweave.internal.classes.ClassSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The inputs of one run, with every class summarised, and the class path behind them. */
public final class Application implements ClassSource, AutoCloseable {
    private final List<Path> paths;
    private final Map<String, ClassEntry> byName = new HashMap<>();
    private final List<Input> inputs = new ArrayList<>();
    private final List<ClassEntry> classes = new ArrayList<>();
    private final ClassPath classPath;
    private final ClassIndex index;

    private Application(List<Path> paths, Consumer<String> warnings) {
        this.paths = paths;
        this.classPath = new ClassPath(warnings);
        this.index = new ClassIndex(classPath);
    }

    public static Application open(List<Path> paths, List<Path> classPath, Consumer<String> warnings) {
        Application application = new Application(paths, warnings);
        try {
            paths.stream().distinct().forEach(application::read);
            classPath.forEach(application.classPath::add);
            return application;
        } catch (RuntimeException failure) {
            application.close();
            throw failure;
        }
    }

    /** A run over nothing must not look like a success. */
    public void requireClasses() {
        if (classes.isEmpty()) {
            String all = paths.stream().map(Path::toString).collect(Collectors.joining(", "));
            throw new BadInputException(all, "no class files found", "Compile first, and give the compiler's output");
        }
    }

    @Override
    public byte @Nullable [] find(String internalName) throws IOException {
        ClassEntry own = byName.get(internalName);
        return own == null ? classPath.find(internalName) : own.input().read(own.entry());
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
            ClassEntry found = new ClassEntry(input, entry, summary);
            classes.add(found);
            byName.putIfAbsent(summary.name(), found);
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
