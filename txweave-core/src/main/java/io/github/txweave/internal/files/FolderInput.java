package io.github.txweave.internal.files;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;

/** A folder of class files, or an unpacked war or Boot jar. */
final class FolderInput implements Input {
    private final Path root;

    /** By entry name. The path is kept, since a name may not survive the platform's encoding. */
    private final SortedMap<String, Path> files = new TreeMap<>();

    private final List<Path> leftovers = new ArrayList<>();

    FolderInput(Path root) {
        this.root = root;
        try {
            Files.walkFileTree(
                    root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                        @Override
                        public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                            if (Staging.isTemporary(file)) {
                                leftovers.add(file);
                            } else if (attributes.isRegularFile()) {
                                files.put(root.relativize(file).toString().replace(File.separatorChar, '/'), file);
                            }
                            return FileVisitResult.CONTINUE;
                        }
                    });
        } catch (IOException failure) {
            boolean names = failure instanceof FileSystemException known && known.getFile() != null;
            throw BadInputException.unreadable(names ? ((FileSystemException) failure).getFile() : root, failure);
        }
    }

    @Override
    public List<String> entries() {
        return List.copyOf(files.keySet());
    }

    @Override
    public byte[] read(String entry) {
        try {
            return Limits.readClass(file(entry));
        } catch (IOException failure) {
            throw BadInputException.unreadable(locate(entry), failure);
        }
    }

    @Override
    public byte @Nullable [] manifest() {
        return files.containsKey(JarFile.MANIFEST_NAME) ? read(JarFile.MANIFEST_NAME) : null;
    }

    @Override
    public ArchiveInput openLibrary(String entry, ClassPath owner) {
        return new ArchiveInput(Archive.open(file(entry), locate(entry)));
    }

    @Override
    public String locate(String entry) {
        return file(entry).toString();
    }

    @Override
    public void addLibrariesTo(ClassPath classPath) {
        files.forEach((entry, file) -> {
            if (Input.isLibrary(entry)) {
                classPath.add(file);
            }
        });
    }

    @Override
    public void stage(Map<String, UnaryOperator<byte[]>> replacements, @Nullable Path output, Staging staging) {
        if (output == null) {
            leftovers.forEach(Staging::delete);
        }
        files.forEach((entry, file) -> {
            UnaryOperator<byte[]> replacement = replacements.get(entry);
            Path target = output == null ? file : output.resolve(root.relativize(file));
            if (replacement != null) {
                byte[] content = replacement.apply(read(entry));
                staging.add(target, file, out -> out.write(content));
            } else if (output != null) {
                staging.add(target, file, out -> Files.copy(file, out));
            }
        });
    }

    @Override
    public void close() {}

    private Path file(String entry) {
        return requireNonNull(files.get(entry));
    }
}
