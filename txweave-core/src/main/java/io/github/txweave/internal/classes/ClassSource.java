package io.github.txweave.internal.classes;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds class files by name: a class path, a class loader's resources or a compiler's file manager. */
@FunctionalInterface
public interface ClassSource {
    /** The class file for a name such as {@code com/acme/Orders}, or null when there is none. */
    byte @Nullable [] find(String internalName) throws IOException;
}
