package io.github.txweave.internal.binding;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** The contexts that have txweave and are not closed yet. */
public final class LiveContexts {
    private static final List<WovenContext> LIVE = new CopyOnWriteArrayList<>();

    private LiveContexts() {}

    static void add(WovenContext context) {
        LIVE.add(context);
    }

    static void remove(WovenContext context) {
        LIVE.remove(context);
    }

    public static List<WovenContext> all() {
        return LIVE;
    }

    public static boolean isEmpty() {
        return LIVE.isEmpty();
    }

    public static boolean anyEnabled() {
        return LIVE.stream().anyMatch(context -> context.settings().enabled());
    }

    public static @Nullable WovenContext of(ApplicationContext applicationContext) {
        for (WovenContext context : LIVE) {
            if (context.applicationContext() == applicationContext) {
                return context;
            }
        }
        return null;
    }
}
