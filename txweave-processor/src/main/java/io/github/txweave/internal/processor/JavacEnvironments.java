package io.github.txweave.internal.processor;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import javax.annotation.processing.ProcessingEnvironment;
import org.jspecify.annotations.Nullable;

/**
 * Finds javac's own environment, the only one that leads to its task. Gradle wraps it in an object with a
 * {@code delegate} field, and IntelliJ in a proxy whose handler holds it; following fields by type covers both.
 */
final class JavacEnvironments {
    private static final String JAVAC = "com.sun.tools.javac.processing.JavacProcessingEnvironment";
    private static final int MAX_DEPTH = 6;

    private JavacEnvironments() {}

    /** Null under another compiler. */
    static @Nullable ProcessingEnvironment unwrap(ProcessingEnvironment environment) {
        return search(environment, MAX_DEPTH);
    }

    private static @Nullable ProcessingEnvironment search(Object wrapper, int depth) {
        if (wrapper.getClass().getName().equals(JAVAC)) {
            return (ProcessingEnvironment) wrapper;
        }
        if (depth == 0) {
            return null;
        }
        Object holder = Proxy.isProxyClass(wrapper.getClass()) ? Proxy.getInvocationHandler(wrapper) : wrapper;
        for (Class<?> type = holder.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (read(field, holder) instanceof ProcessingEnvironment inner) {
                    ProcessingEnvironment found = search(inner, depth - 1);
                    if (found != null) {
                        return found;
                    }
                }
            }
        }
        return null;
    }

    private static @Nullable Object read(Field field, Object holder) {
        try {
            return !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible() ? field.get(holder) : null;
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
