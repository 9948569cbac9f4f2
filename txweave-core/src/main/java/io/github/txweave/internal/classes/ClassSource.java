package io.github.txweave.internal.classes;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Finds class files by name: a class path, a class loader's resources or a compiler's file manager. */
@FunctionalInterface
public interface ClassSource {
    /** The class file for a name such as {@code com/acme/Orders}, or null when there is none. */
    byte @Nullable [] find(String internalName) throws IOException;

    /** The class files among a loader's resources. */
    static ClassSource of(ClassLoader loader) {
        return name -> {
            try (InputStream in = loader.getResourceAsStream(name + ".class")) {
                return in == null ? null : in.readAllBytes();
            }
        };
    }
}
