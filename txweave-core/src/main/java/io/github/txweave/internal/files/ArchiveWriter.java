package io.github.txweave.internal.files;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.BadInputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Copies an archive with some entries replaced. Order, times, compression methods and a launch script all stay. */
final class ArchiveWriter {
    private static final int LOCAL_HEADER = 0x504B0304;

    private final Archive archive;
    private final List<ZipEntry> entries;
    private final Map<String, UnaryOperator<byte[]>> replacements;

    ArchiveWriter(Archive archive, List<ZipEntry> entries, Map<String, UnaryOperator<byte[]>> replacements) {
        this.archive = archive;
        this.entries = entries;
        this.replacements = replacements;
    }

    void writeTo(OutputStream out) throws IOException {
        requireUniqueNames();
        copyLaunchScript(out);
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setComment(archive.comment());
            for (ZipEntry entry : entries) {
                write(entry, zip);
            }
        }
    }

    private void write(ZipEntry entry, ZipOutputStream zip) throws IOException {
        ZipEntry copy = new ZipEntry(entry);
        copy.setCompressedSize(-1);
        UnaryOperator<byte[]> replacement = replacements.get(entry.getName());
        if (replacement == null) {
            zip.putNextEntry(copy);
            archive.copy(entry, zip);
        } else {
            byte[] content = replacement.apply(requireNonNull(archive.readClass(entry.getName())));
            CRC32 checksum = new CRC32();
            checksum.update(content);
            copy.setSize(content.length);
            copy.setCrc(checksum.getValue());
            zip.putNextEntry(copy);
            zip.write(content);
        }
        zip.closeEntry();
    }

    /** An executable jar starts with a shell script: everything before the first entry's header. */
    private void copyLaunchScript(OutputStream out) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(archive.file()))) {
            long length = -Integer.BYTES;
            for (int lastFour = 0; lastFour != LOCAL_HEADER; length++) {
                int next = in.read();
                if (next < 0) {
                    throw BadInputException.unreadable(archive.label(), new EOFException("it has no entry header"));
                }
                lastFour = lastFour << 8 | next;
            }
            try (FileChannel file = FileChannel.open(archive.file())) {
                WritableByteChannel target = Channels.newChannel(out);
                for (long copied = 0; copied < length; ) {
                    copied += file.transferTo(copied, length - copied, target);
                }
            }
        }
    }

    private void requireUniqueNames() {
        Set<String> names = new HashSet<>();
        for (ZipEntry entry : entries) {
            if (!names.add(entry.getName())) {
                throw new BadInputException(
                        archive.label(),
                        "has two entries named " + entry.getName() + ", and a rewritten archive would lose one",
                        "Build it without duplicates, or weave the classes before they are packed");
            }
        }
    }
}
