package io.github.txweave.internal.agent;

import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSource;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.weave.Weaver;
import io.github.txweave.internal.weave.WovenFormat;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Weaves the classes of one loader. It holds the loader weakly, so that a redeployed application can be collected. */
final class LoaderWeaver {
    private final WeakReference<ClassLoader> loader;
    private final NamePatterns patterns;
    private final Consumer<String> log;
    private final Weaver weaver;
    private final Set<String> defined = ConcurrentHashMap.newKeySet();
    private final AtomicBoolean reportedRuntime = new AtomicBoolean();

    LoaderWeaver(ClassLoader loader, NamePatterns patterns, Consumer<String> log) {
        this.loader = new WeakReference<>(loader);
        this.patterns = patterns;
        this.log = log;
        // What this loader cannot find, Spring cannot see either, so a missing type hides nothing.
        this.weaver = new Weaver(new ClassIndex(this::read), log, missing -> {});
    }

    /** The very same array when nothing changes. */
    byte[] weave(String name, byte[] classFile) {
        defined.add(name);
        String where = Names.ofClass(name);
        ClassSummary type = ClassFiles.summarize(classFile, where);
        weaver.survey(type, this::isYetToBeDefinedHere);
        Weaver.Plan plan = weaver.plan(type);
        if (plan.changes() && !has(loader.get(), WovenFormat.RUNTIME)) {
            if (reportedRuntime.compareAndSet(false, true)) {
                log.accept(where + " is transactional, but its class loader cannot see txweave-spring, so that loader's"
                        + " classes stay unwoven. " + WovenFormat.ADD_RUNTIME);
            }
            return classFile;
        }
        return plan.apply(classFile, where);
    }

    /** A class comes by before its superclass does, unless something else has loaded that already. */
    private boolean isYetToBeDefinedHere(String name) {
        ClassLoader own = loader.get();
        return own != null && !defined.contains(name) && patterns.selects(name) && !has(own.getParent(), name);
    }

    private static boolean has(@Nullable ClassLoader loader, String name) {
        return loader != null && loader.getResource(name + ".class") != null;
    }

    private byte @Nullable [] read(String name) throws IOException {
        ClassLoader own = loader.get();
        return own == null ? null : ClassSource.of(own).find(name);
    }
}
