package io.github.txweave.internal.runtime;

import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** Finds the context for a static method, which has no bean to tell it. */
final class StaticCalls {
    private StaticCalls() {}

    static @Nullable Route route(Class<?> owner, int index) {
        WovenMethod woven = WovenClass.require(owner).methods().get(index);
        ApplicationContext ofTest = RunningTests.context();
        WovenContext context = ofTest != null ? topmost(ofTest, owner) : onlyLive(woven.method());
        if (context != null) {
            MethodPlan plan = context.staticMethodsOf(owner).plan(owner, index);
            return plan == null ? null : plan.routeStatic();
        }
        if (LiveContexts.all().stream().noneMatch(live -> !live.isEnabled() && live.canSee(owner))) {
            woven.warnRunsPlain(
                    "it is static, and no running context with txweave and transaction management can see its class",
                    "Call it while the application context is open");
        }
        return null;
    }

    private static @Nullable WovenContext onlyLive(Method method) {
        Set<WovenContext> families = new LinkedHashSet<>();
        for (WovenContext live : LiveContexts.all()) {
            WovenContext topmost = topmost(live.applicationContext(), method.getDeclaringClass());
            if (topmost != null) {
                families.add(topmost);
            }
        }
        if (families.size() > 1) {
            throw new IllegalStateException(
                    Reports.name(method) + " is static and transactional, and " + families.size()
                            + " running contexts could give it a transaction: "
                            + families.stream().map(StaticCalls::describe).collect(Collectors.joining(", "))
                            + ". Make it an instance method of a bean, or close the other contexts.");
        }
        return families.isEmpty() ? null : families.iterator().next();
    }

    /** Of a context and its ancestors, the oldest that could serve the class. */
    private static @Nullable WovenContext topmost(ApplicationContext start, Class<?> owner) {
        WovenContext found = null;
        for (ApplicationContext current = start; current != null; current = current.getParent()) {
            WovenContext context = LiveContexts.of(current);
            if (context != null && context.managesTransactions() && context.canSee(owner)) {
                found = context;
            }
        }
        return found;
    }

    private static String describe(WovenContext context) {
        String id = String.valueOf(context.applicationContext().getId());
        String name = context.applicationContext().getDisplayName();
        return id.equals(name) ? id : id + " (" + name + ")";
    }
}
