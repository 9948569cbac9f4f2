package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSource;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Names;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The inputs of one run, with every class summarised, and the class path behind them. */
public final class Application implements ClassSource, AutoCloseable {
    private final List<Path> paths;
    private final Map<String, ClassEntry> byName = new HashMap<>();
    private final List<Input> inputs = new ArrayList<>();
    private final List<ClassEntry> classes = new ArrayList<>();
    private final List<Part> modules = new ArrayList<>();
    private final Consumer<String> warnings;
    private int otherLibraries;
    private final ClassPath classPath;
    private final ClassIndex index;

    private Application(List<Path> paths, Consumer<String> warnings) {
        this.paths = paths;
        this.warnings = warnings;
        this.classPath = new ClassPath(warnings);
        this.index = new ClassIndex(classPath);
    }

    /** {@code modulePatterns} choose among the libraries in a war or Boot jar. With none, {@link Modules} decides. */
    public static Application open(
            List<Path> paths, List<Path> classPath, List<String> modulePatterns, Consumer<String> warnings) {
        Application application = new Application(paths, warnings);
        try {
            paths.stream().distinct().forEach(path -> application.read(path, modulePatterns));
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

    /** All that has been read: the inputs, and the application's modules inside them. */
    public List<Input> allInputs() {
        return Stream.concat(inputs.stream(), modules.stream().map(Part::input)).toList();
    }

    List<Part> modules() {
        return modules;
    }

    /** Which libraries count as the application's, as the end of a sentence. Empty when the inputs hold none. */
    public String describeLibraries() {
        String own = modules.stream()
                .map(module -> module.entry().substring(module.entry().lastIndexOf('/') + 1))
                .collect(Collectors.joining(", "));
        return (own.isEmpty() ? "" : ", with " + own)
                + (otherLibraries == 0
                        ? ""
                        : ", and not " + Names.count(otherLibraries, "other library", "other libraries")
                                + " inside (see --modules)");
    }

    public List<ClassEntry> classes() {
        return classes;
    }

    public ClassIndex index() {
        return index;
    }

    @Override
    public void close() {
        modules.forEach(module -> module.input().close());
        modules.clear();
        classPath.close();
        inputs.forEach(Input::close);
        inputs.clear();
    }

    private void read(Path path, List<String> modulePatterns) {
        Input input = Input.open(path);
        inputs.add(input);
        input.addLibrariesTo(classPath);
        int before = classes.size();
        readClasses(path, input);
        List<String> libraries =
                input.entries().stream().filter(Input::isLibrary).toList();
        if (!libraries.isEmpty()) {
            Modules own = new Modules(
                    input,
                    classes.subList(before, classes.size()).stream()
                            .map(each -> each.summary().name())
                            .toList(),
                    modulePatterns);
            libraries.forEach(entry -> readIfOwn(path, input, entry, own));
        }
    }

    private void readIfOwn(Path path, Input outer, String entry, Modules own) {
        ArchiveInput library;
        try {
            library = outer.openLibrary(entry, classPath);
        } catch (BadInputException reportedByTheClassPathIfItMatters) {
            otherLibraries++;
            return;
        }
        if (own.contain(library)) {
            modules.add(new Part(outer, entry, library));
            readClasses(path, library);
        } else {
            otherLibraries++;
            library.close();
        }
    }

    private void readClasses(Path path, Input input) {
        for (String entry : input.classEntries()) {
            byte[] bytes = input.read(entry);
            if (ClassFiles.isGarbledByErrors(bytes)) {
                warnings.accept(input.locate(entry) + " is left out: it was compiled with errors, and its annotations"
                        + " cannot be read. Fix the errors, and compile it again.");
                continue;
            }
            ClassSummary summary = ClassFiles.summarize(bytes, input.locate(entry));
            ClassEntry found = new ClassEntry(path, input, entry, summary);
            classes.add(found);
            ClassEntry first = byName.putIfAbsent(summary.name(), found);
            if (first != null && !first.input().equals(input) && !summary.name().endsWith("-info")) {
                warnings.accept(summary.displayName() + " is in " + first.location() + " and in " + found.location()
                        + ". Only the first is analysed, so give them in separate runs.");
            }
            index.define(summary);
        }
    }

    /** One class file. A multi-release jar has several for one class. */
    public record ClassEntry(Path path, Input input, String entry, ClassSummary summary) {
        public String location() {
            return input.locate(entry);
        }
    }

    /** A library inside an input that is part of the application. */
    record Part(Input outer, String entry, ArchiveInput input) {}
}
