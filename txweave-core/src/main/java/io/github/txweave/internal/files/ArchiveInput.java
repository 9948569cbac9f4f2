package io.github.txweave.internal.files;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** A jar, war or Boot jar. */
final class ArchiveInput implements Input {
    private final Archive archive;
    private final List<ZipEntry> entries;

    ArchiveInput(Archive archive) {
        this.archive = archive;
        try {
            this.entries = archive.entries();
        } catch (BadInputException refused) {
            archive.close();
            throw refused;
        }
    }

    @Override
    public List<String> entries() {
        return entries.stream()
                .filter(entry -> !entry.isDirectory())
                .map(ZipEntry::getName)
                .toList();
    }

    @Override
    public byte[] read(String entry) {
        try {
            return requireNonNull(archive.readClass(entry));
        } catch (IOException failure) {
            throw BadInputException.unreadable(locate(entry), failure);
        }
    }

    @Override
    public byte @Nullable [] manifest() {
        return archive.manifest();
    }

    @Override
    public ArchiveInput openLibrary(String name, ClassPath owner) {
        ZipEntry entry = entries.stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return new ArchiveInput(Archive.open(owner.extract(archive, entry), locate(name)));
    }

    /** The archive with some entries replaced, to take its place in another. */
    byte[] rewrite(Map<String, UnaryOperator<byte[]>> replacements) {
        requireUnsigned();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            new ArchiveWriter(archive, entries, replacements).writeTo(out);
        } catch (IOException failure) {
            throw BadInputException.unreadable(archive.label(), failure);
        }
        return out.toByteArray();
    }

    @Override
    public String locate(String entry) {
        return archive.locate(entry);
    }

    @Override
    public void addLibrariesTo(ClassPath classPath) {
        classPath.addThoseNamedBy(archive);
        for (ZipEntry entry : entries) {
            if (Input.isLibrary(entry.getName())) {
                classPath.addNested(archive, entry);
            }
        }
    }

    @Override
    public void stage(Map<String, UnaryOperator<byte[]>> replacements, @Nullable Path output, Staging staging) {
        Path file = archive.file();
        if (!replacements.isEmpty()) {
            requireUnsigned();
            ArchiveWriter writer = new ArchiveWriter(archive, entries, replacements);
            staging.add(output == null ? file : output, file, writer::writeTo);
        } else if (output != null) {
            staging.add(output, file, out -> Files.copy(file, out));
        }
    }

    @Override
    public void close() {
        archive.close();
    }

    private void requireUnsigned() {
        for (ZipEntry entry : entries) {
            if (entry.getName().matches("(?i)META-INF/[^/]+\\.SF") && entry.getSize() > 0) {
                throw new BadInputException(
                        archive.label(),
                        "is signed (" + entry.getName() + "), and weaving would break the signature",
                        "Weave it before it is signed");
            }
        }
    }
}
