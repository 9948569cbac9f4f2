package io.github.txweave.internal.report;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns a path below a source root into one from the repository's root, which is where code scanning looks. */
public record SourcePaths(List<Path> sourceRoots) {
    private static final int LEVELS_TO_MODULE = 4;

    /** The usual source folders of the modules that the build outputs belong to, and the given ones. */
    static SourcePaths near(List<Path> outputs, List<Path> given) {
        Stream<Path> usual = outputs.stream()
                .flatMap(output -> ancestors(output)
                        .skip(1)
                        .limit(LEVELS_TO_MODULE)
                        .filter(folder -> Files.isDirectory(folder.resolve("src")))
                        .limit(1))
                .flatMap(module ->
                        Stream.of("src/main/java", "src/main/kotlin", "src").map(module::resolve));
        return new SourcePaths(Stream.concat(given.stream(), usual).distinct().toList());
    }

    /** The path as it is when the file is not found. Outside a repository, the working directory is the root. */
    String fromRepository(String file) {
        Path source = find(file);
        if (source == null) {
            return file;
        }
        Path here = Path.of("").toAbsolutePath();
        return ancestors(source)
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst()
                .or(() -> ancestors(source).filter(here::equals).findFirst())
                .map(root -> root.relativize(source).toString().replace(File.separatorChar, '/'))
                .orElse(file);
    }

    public @Nullable Path find(String file) {
        try {
            return sourceRoots.stream()
                    .map(root -> root.resolve(file).toAbsolutePath().normalize())
                    .filter(Files::isRegularFile)
                    .findFirst()
                    .orElse(null);
        } catch (InvalidPathException noSuchName) {
            return null;
        }
    }

    private static Stream<Path> ancestors(Path path) {
        return Stream.iterate(path.toAbsolutePath().normalize(), Objects::nonNull, Path::getParent);
    }
}
