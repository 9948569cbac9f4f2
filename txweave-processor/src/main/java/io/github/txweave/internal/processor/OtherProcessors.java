package io.github.txweave.internal.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import javax.annotation.processing.Processor;

/** Tells whether a compilation may have processors beside this one. The compiler has no way to ask. */
final class OtherProcessors {
    private static final String SERVICE_FILE = "META-INF/services/" + Processor.class.getName();

    private OtherProcessors() {}

    /** Call it while the processor is being constructed: who constructs it shows how processors were chosen. */
    static boolean arePossible() {
        ClassLoader loader = OtherProcessors.class.getClassLoader();
        // A processor that is chosen by name needs no service file, so any other jar could hold one.
        boolean onlyJar = loader instanceof URLClassLoader path && path.getURLs().length == 1;
        return !(onlyJar || isBeingDiscovered()) || !hasOnlyOwnServiceFile(loader);
    }

    private static boolean isBeingDiscovered() {
        return StackWalker.getInstance()
                .walk(frames ->
                        frames.anyMatch(frame -> frame.getClassName().startsWith(ServiceLoader.class.getName())));
    }

    private static boolean hasOnlyOwnServiceFile(ClassLoader loader) {
        try {
            List<URL> files = Collections.list(loader.getResources(SERVICE_FILE));
            if (files.size() != 1) {
                return false;
            }
            // Someone may have merged several processors into one jar.
            URLConnection connection = files.get(0).openConnection();
            connection.setUseCaches(false);
            try (InputStream in = connection.getInputStream()) {
                return new String(in.readAllBytes(), UTF_8).strip().equals(WeavingProcessor.class.getName());
            }
        } catch (IOException unknown) {
            return false;
        }
    }
}
