package io.github.txweave.internal.agent;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.classes.PlainPackages;
import java.lang.instrument.ClassFileTransformer;
import java.security.ProtectionDomain;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Weaves each class as it is defined. It reads other classes as resources, and never loads one. */
final class WeavingTransformer implements ClassFileTransformer {
    private final NamePatterns patterns;
    private final Consumer<String> log;
    private final Map<ClassLoader, LoaderWeaver> weavers = Collections.synchronizedMap(new WeakHashMap<>());

    WeavingTransformer(NamePatterns patterns, Consumer<String> log) {
        this.patterns = patterns;
        this.log = log;
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            @Nullable ProtectionDomain domain,
            byte[] classFile) {
        if (loader == null || name == null || PlainPackages.contain(name) || !patterns.selects(name)) {
            return null;
        }
        try {
            byte[] woven = weaverFor(loader).weave(name, classFile);
            return woven == classFile ? null : woven;
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            // The JVM would swallow it, and load the class unwoven without a word.
            String reason = failure instanceof BadInputException ? failure.getMessage() : failure.toString();
            log.accept(Names.ofClass(name) + " is loaded unwoven, so only calls through a proxy get its transactions. "
                    + reason);
            return null;
        }
    }

    private LoaderWeaver weaverFor(ClassLoader loader) {
        LoaderWeaver weaver = weavers.get(loader);
        if (weaver == null) {
            // Made outside the map's lock, since it asks the loader, which has locks of its own.
            LoaderWeaver made = new LoaderWeaver(loader, patterns, log);
            weaver = Objects.requireNonNullElse(weavers.putIfAbsent(loader, made), made);
        }
        return weaver;
    }
}
