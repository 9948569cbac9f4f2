package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A zip file whose entries are known to stay inside it and within the {@link Limits}. */
final class Archive implements AutoCloseable {
    private final Path file;
    private final String label;
    private final ZipFile zip;

    private Archive(Path file, String label, ZipFile zip) {
        this.file = file;
        this.label = label;
        this.zip = zip;
    }

    /** The label is what to call it in a message. */
    static Archive open(Path file, String label) {
        try {
            return new Archive(file, label, new ZipFile(file.toFile()));
        } catch (ZipException | EOFException notZip) {
            throw new BadInputException(
                    label,
                    "is not a jar or war, or is damaged (" + notZip.getMessage() + ")",
                    "Give a class folder, jar or war",
                    notZip);
        } catch (IOException failure) {
            throw BadInputException.unreadable(label, failure);
        }
    }

    Path file() {
        return file;
    }

    String label() {
        return label;
    }

    @Nullable
    String comment() {
        return zip.getComment();
    }

    /** All entries, in the archive's order. */
    List<ZipEntry> entries() {
        if (zip.size() > Limits.ENTRIES) {
            throw new BadInputException(
                    label,
                    "has " + zip.size() + " entries, and the limit is " + Limits.ENTRIES,
                    "Pass the unpacked class folder instead");
        }
        List<ZipEntry> entries;
        try {
            entries = zip.stream().map(ZipEntry.class::cast).toList();
        } catch (IllegalArgumentException undecodable) {
            throw BadInputException.unreadable(label, new ZipException("an entry's name or comment is not UTF-8"));
        }
        long total = 0;
        for (ZipEntry entry : entries) {
            if (climbsOut(entry.getName())) {
                throw new BadInputException(
                        label,
                        "has an entry that points outside it: " + entry.getName(),
                        "Rebuild the archive, and do not trust this copy");
            }
            Limits.require(locate(entry.getName()), entry.getSize(), Limits.ENTRY_BYTES, "an entry");
            total += entry.getSize();
        }
        Limits.require(label, total, Limits.ARCHIVE_BYTES, "an unpacked archive");
        return entries;
    }

    byte @Nullable [] readClass(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null || entry.isDirectory()) {
            return null;
        }
        Limits.require(locate(name), entry.getSize(), Limits.CLASS_BYTES, "a class file");
        ByteArrayOutputStream content = new ByteArrayOutputStream((int) entry.getSize());
        copy(entry, content);
        return content.toByteArray();
    }

    byte @Nullable [] manifest() {
        try {
            return readClass(JarFile.MANIFEST_NAME);
        } catch (IOException failure) {
            throw BadInputException.unreadable(locate(JarFile.MANIFEST_NAME), failure);
        }
    }

    /** Copies an entry's content. A failure to read is thrown as bad input, and a failure to write as it is. */
    void copy(ZipEntry entry, OutputStream out) throws IOException {
        byte[] buffer = new byte[(int) Math.min(64 * 1024, entry.getSize() + 1)];
        long remaining = entry.getSize();
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            // The limits were checked against the declared size, so nothing beyond it may be passed on.
            for (int count; (count = in.read(buffer)) >= 0 && (remaining -= count) >= 0; ) {
                out.write(buffer, 0, count);
            }
            if (remaining != 0 || in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("its content does not match its size or checksum");
            }
        } catch (ZipException | EOFException damaged) {
            throw BadInputException.unreadable(locate(entry.getName()), damaged);
        }
    }

    String locate(String entry) {
        return label + "!/" + entry;
    }

    @Override
    public void close() {
        try {
            zip.close();
        } catch (IOException failure) {
            throw BadInputException.unreadable(label, failure);
        }
    }

    private static boolean climbsOut(String name) {
        String path = "/" + name.replace('\\', '/') + "/";
        return path.contains("/../") || (path.startsWith("//") && !name.equals("/"));
    }
}
