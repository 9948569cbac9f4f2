package io.github.txweave.internal.runtime;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** The contexts that have txweave and are not closed yet. */
final class LiveContexts {
    private static final List<WovenContext> LIVE = new CopyOnWriteArrayList<>();

    private LiveContexts() {}

    static void add(WovenContext context) {
        LIVE.add(context);
    }

    static void remove(WovenContext context) {
        LIVE.remove(context);
    }

    static List<WovenContext> all() {
        return LIVE;
    }

    static boolean anyEnabled() {
        return LIVE.stream().anyMatch(WovenContext::isEnabled);
    }

    static @Nullable WovenContext of(ApplicationContext applicationContext) {
        for (WovenContext context : LIVE) {
            if (context.applicationContext() == applicationContext) {
                return context;
            }
        }
        return null;
    }
}
