package io.github.txweave.internal.binding;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** The Spring tests in progress. Their framework caches contexts, so many are live while one is meant. */
public final class RunningTests {
    /** Each thread's test classes and methods, innermost last. */
    private static final List<Test> RUNNING = new CopyOnWriteArrayList<>();

    private RunningTests() {}

    public static void begin(ContextAccess context) {
        RUNNING.add(new Test(context));
        update();
    }

    /** Notes this thread's context for other threads: one that asked for it while it loads would wait for ever. */
    public static void update() {
        Test test = innermost(Thread.currentThread());
        if (test != null) {
            test.loaded = test.context.get(false);
        }
    }

    public static void end() {
        Test test = innermost(Thread.currentThread());
        if (test != null) {
            RUNNING.remove(test);
        }
    }

    /** The context of the test on this thread; for a server's or pool's thread, that of all running tests. */
    public static @Nullable ApplicationContext context() {
        if (RUNNING.isEmpty()) {
            return null;
        }
        for (WovenContext live : LiveContexts.all()) {
            if (live.isRefreshingOnThisThread()) {
                return live.applicationContext();
            }
        }
        Test own = innermost(Thread.currentThread());
        if (own != null) {
            return own.context.get(true);
        }
        Set<ApplicationContext> contexts = new HashSet<>();
        for (Test test : RUNNING) {
            ApplicationContext loaded = test.loaded;
            if (loaded != null && test == innermost(test.thread)) {
                contexts.add(loaded);
            }
        }
        return contexts.size() == 1 ? contexts.iterator().next() : null;
    }

    private static @Nullable Test innermost(Thread thread) {
        Test innermost = null;
        for (Test test : RUNNING) {
            if (test.thread == thread) {
                innermost = test;
            }
        }
        return innermost;
    }

    /** The way to a test's context. */
    @FunctionalInterface
    public interface ContextAccess {
        /** Null when the context is not loaded and {@code load} is false. */
        @Nullable
        ApplicationContext get(boolean load);
    }

    private static final class Test {
        final Thread thread = Thread.currentThread();
        final ContextAccess context;
        volatile @Nullable ApplicationContext loaded;

        Test(ContextAccess context) {
            this.context = context;
        }
    }
}
