package io.github.txweave.internal.gradle;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes one folder like another, and touches only what differs, since a running application may be watching it. */
final class Mirror {
    private Mirror() {}

    /** Uses the source up. */
    static void update(Path target, Path source) throws IOException {
        Files.createDirectories(target);
        // By name, since a file system that ignores case would take a renamed package for the old one.
        Set<String> wanted = childrenFirst(source).stream()
                .map(fresh -> source.relativize(fresh).toString())
                .collect(Collectors.toSet());
        for (Path old : childrenFirst(target)) {
            if (!wanted.contains(target.relativize(old).toString())) {
                Files.delete(old);
            }
        }
        for (Path fresh : childrenFirst(source)) {
            Path file = target.resolve(source.relativize(fresh));
            if (Files.isRegularFile(fresh) && (!Files.exists(file) || Files.mismatch(fresh, file) >= 0)) {
                Files.createDirectories(requireNonNull(file.getParent()));
                Files.move(fresh, file, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private static List<Path> childrenFirst(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
