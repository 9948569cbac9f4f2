package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A class folder, jar, war or Boot jar. Entry names are relative, with forward slashes. */
public interface Input extends AutoCloseable {
    static Input open(Path path) {
        if (Files.isDirectory(path)) {
            return new FolderInput(path);
        }
        if (!Files.exists(path)) {
            throw new BadInputException(path, "does not exist", "Give a class folder, jar or war, and build it first");
        }
        return new ArchiveInput(Archive.open(path, path.toString()));
    }

    /** Whether the entry is a library of a war or Boot jar. */
    static boolean isLibrary(String entry) {
        return entry.endsWith(".jar")
                && (entry.startsWith("BOOT-INF/lib/")
                        || entry.startsWith("WEB-INF/lib/")
                        || entry.startsWith("WEB-INF/lib-provided/"));
    }

    /** Whether the entry is a class file. macOS leaves metadata files beside them, named like them. */
    static boolean isClass(String entry) {
        return entry.endsWith(".class") && !entry.startsWith("._", entry.lastIndexOf('/') + 1);
    }

    /** The names of all its files. */
    List<String> entries();

    /** Without the launcher of a Boot jar. */
    default List<String> classEntries() {
        return entries().stream()
                .filter(Input::isClass)
                .filter(entry -> !entry.startsWith("org/springframework/boot/loader/"))
                .toList();
    }

    /** Null when it has none. */
    byte @Nullable [] manifest();

    /** Opens a jar among its entries. */
    ArchiveInput openLibrary(String entry, ClassPath owner);

    byte[] read(String entry);

    /** What to call the entry in a message. */
    String locate(String entry);

    /** Adds the libraries that this input carries. */
    void addLibrariesTo(ClassPath classPath);

    /**
     * Stages this input with some entries replaced.
     *
     * @param replacements makes the new content of each changed entry from its old one
     * @param output where a complete copy goes, or null to change the input itself
     */
    void stage(Map<String, UnaryOperator<byte[]>> replacements, @Nullable Path output, Staging staging);

    @Override
    void close();
}
