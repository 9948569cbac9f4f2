package io.github.txweave.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.BadInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Replaces files in two steps: each is written beside its target, and only when all are written are they renamed. So a
 * failure changes nothing, and a kill leaves each file whole, either old or new.
 */
public final class Staging implements AutoCloseable {
    private static final String SUFFIX = ".txweave-tmp";

    /** Targets by the temporary file that holds their new content. */
    private final Map<Path, Path> staged = new LinkedHashMap<>();

    /** Replaces one text file. A pipe or device is written to, and stays what it is. */
    public static void write(Path file, String text) {
        if (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file)) {
            try {
                Files.writeString(file, text, StandardOpenOption.WRITE);
                return;
            } catch (IOException failure) {
                throw BadInputException.unwritable(file, failure);
            }
        }
        try (Staging staging = new Staging()) {
            staging.add(file, null, out -> out.write(text.getBytes(UTF_8)));
            staging.commit();
        }
    }

    static boolean isTemporary(Path file) {
        return file.toString().endsWith(SUFFIX);
    }

    static void delete(Path file) {
        try {
            Files.deleteIfExists(file);
        } catch (IOException failure) {
            throw BadInputException.unwritable(file, failure);
        }
    }

    /** Stages a file with the permissions of {@code original}, where there is one. */
    public void add(Path file, @Nullable Path original, Content content) {
        try {
            // Renaming over a link would replace the link and leave the file as it was.
            Path target = Files.isSymbolicLink(file) ? file.toRealPath() : file.toAbsolutePath();
            Path folder = requireNonNull(target.getParent());
            if (Files.isDirectory(target)) {
                throw new BadInputException(file, "is a folder", "Give the name of the file to write");
            }
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                throw new BadInputException(
                        file, "is a pipe or device, which would be replaced", "Give the name of a file");
            }
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            // The same name in every run, so that the next one sweeps up after a kill.
            Path temporary = folder.resolve(fileNameDigest(target) + SUFFIX);
            Files.deleteIfExists(temporary);
            staged.put(temporary, target);
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary))) {
                content.writeTo(out);
            }
            if (original != null
                    && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(original));
            }
        } catch (IOException failure) {
            throw BadInputException.unwritable(file, failure);
        }
    }

    public void commit() {
        for (Iterator<Map.Entry<Path, Path>> moves = staged.entrySet().iterator(); moves.hasNext(); moves.remove()) {
            Map.Entry<Path, Path> move = moves.next();
            try {
                Files.move(move.getKey(), move.getValue(), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException failure) {
                throw BadInputException.unwritable(move.getValue(), failure);
            }
        }
    }

    /** Discards what was not committed. */
    @Override
    public void close() {
        staged.keySet().forEach(Staging::delete);
    }

    /** Short and ASCII whatever the target is called. A URI spells out bytes that the platform cannot decode. */
    private static String fileNameDigest(Path target) {
        String uri = target.toUri().toASCIIString();
        return UUID.nameUUIDFromBytes(uri.substring(uri.lastIndexOf('/')).getBytes(UTF_8))
                .toString();
    }

    /** Writes a file's content. */
    @FunctionalInterface
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }
}
