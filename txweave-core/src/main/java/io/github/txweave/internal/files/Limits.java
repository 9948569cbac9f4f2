package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Bounds far above real applications, which keep a damaged or hostile file from exhausting memory or disk. */
final class Limits {
    private static final long MIB = 1024 * 1024;

    static final int ENTRIES = 300_000;
    static final long CLASS_BYTES = 16 * MIB;
    static final long ENTRY_BYTES = 1024 * MIB;
    static final long ARCHIVE_BYTES = 8 * 1024 * MIB;

    private Limits() {}

    static void require(Object where, long bytes, long limit, String what) {
        if (bytes > limit) {
            throw new BadInputException(
                    where,
                    "holds " + Math.floorDiv(bytes + MIB - 1, MIB) + " MiB, and the limit for " + what + " is "
                            + limit / MIB + " MiB",
                    "Remove it, or pass the unpacked class folder instead");
        }
    }

    static byte[] readClass(Path file) throws IOException {
        require(file, Files.size(file), CLASS_BYTES, "a class file");
        return Files.readAllBytes(file);
    }
}
