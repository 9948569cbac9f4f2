package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassSource;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import org.jspecify.annotations.Nullable;

/** Folders and jars to look classes up in. A jar is opened only when a look-up gets that far. */
public final class ClassPath implements ClassSource, AutoCloseable {
    private final Consumer<String> warnings;
    private final List<ClassSource> sources = new ArrayList<>();
    private final List<Archive> opened = new ArrayList<>();
    private final Map<String, Path> extracted = new HashMap<>();
    private final Set<Path> added = new HashSet<>();

    public ClassPath(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Adds a folder or jar. As with {@code java -cp}, one that does not exist is no error. */
    public void add(Path element) {
        if (!added.add(element.toAbsolutePath().normalize())) {
            return;
        }
        if (Files.isDirectory(element)) {
            sources.add(name -> findInFolder(element, name));
        } else if (Files.exists(element)) {
            sources.add(new LazyJar(() -> {
                Archive jar = Archive.open(element, element.toString());
                addThoseNamedBy(jar);
                return jar;
            }));
        }
    }

    /** Follows a manifest's {@code Class-Path}, as far as it names files. */
    void addThoseNamedBy(Archive jar) {
        for (String element :
                Modules.manifestValue(jar.manifest(), "Class-Path").split(" +", -1)) {
            try {
                URI uri = jar.file().toUri().resolve(element);
                if (!element.isEmpty() && "file".equals(uri.getScheme())) {
                    add(Path.of(uri));
                }
            } catch (IllegalArgumentException invalid) {
                warnings.accept(jar.label() + " names '" + element
                        + "' in its Class-Path, which is no file's address. Give that library with --classpath.");
            }
        }
    }

    /** Adds a jar inside an archive. Jars nested deeper are never opened. */
    void addNested(Archive outer, ZipEntry entry) {
        sources.add(new LazyJar(() -> Archive.open(extract(outer, entry), outer.locate(entry.getName()))));
    }

    @Override
    public byte @Nullable [] find(String internalName) throws IOException {
        // Opening a jar may add to the list.
        for (int i = 0; i < sources.size(); i++) {
            byte[] found = sources.get(i).find(internalName);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    @Override
    public void close() {
        opened.forEach(Archive::close);
        extracted.values().forEach(Staging::delete);
    }

    private static byte @Nullable [] findInFolder(Path folder, String name) throws IOException {
        // No class has such a name; one read from a damaged file must not lead outside the folder.
        if (name.contains(".") || name.startsWith("/")) {
            return null;
        }
        try {
            Path file = folder.resolve(name + ".class");
            return Files.isRegularFile(file) ? Limits.readClass(file) : null;
        } catch (InvalidPathException unmappable) {
            throw new IOException("the platform's encoding cannot spell its name", unmappable);
        }
    }

    /** The copy lasts until this is closed. */
    Path extract(Archive outer, ZipEntry entry) {
        Path known = extracted.get(outer.locate(entry.getName()));
        if (known != null) {
            return known;
        }
        try {
            Path copy = Files.createTempFile("txweave", ".jar");
            extracted.put(outer.locate(entry.getName()), copy);
            try (OutputStream out = Files.newOutputStream(copy)) {
                outer.copy(entry, out);
            }
            return copy;
        } catch (IOException failure) {
            throw BadInputException.unwritable(System.getProperty("java.io.tmpdir"), failure);
        }
    }

    private final class LazyJar implements ClassSource {
        private @Nullable Supplier<Archive> opener;
        private @Nullable Archive archive;

        LazyJar(Supplier<Archive> opener) {
            this.opener = opener;
        }

        @Override
        public byte @Nullable [] find(String internalName) throws IOException {
            if (opener != null) {
                try {
                    archive = opener.get();
                    opened.add(archive);
                } catch (BadInputException unusable) {
                    warnings.accept("Left off the class path: " + unusable.getMessage());
                }
                opener = null;
            }
            return archive == null ? null : archive.readClass(internalName + ".class");
        }
    }
}
