package io.github.txweave.internal.call;

import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.binding.LiveContexts;
import io.github.txweave.internal.binding.RunningTests;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.format.WovenMethod;
import io.github.txweave.internal.log.Reports;
import java.lang.reflect.Method;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;

/** Finds the context for a static method, which has no bean to tell it. */
public final class StaticCalls {
    private static final Map<WovenContext, Map<Class<?>, BeanPlans>> PLANS = new ConcurrentHashMap<>();

    private StaticCalls() {}

    public static @Nullable Route route(Class<?> owner, int index) {
        WovenMethod woven = WovenClass.require(owner).methods().get(index);
        if (woven.isSelected() && !woven.isAnnotated()) {
            SelectedCalls.reportStatic(woven);
            return null;
        }
        ApplicationContext ofTest = RunningTests.context();
        WovenContext context = ofTest != null ? topmost(ofTest, owner) : onlyLive(woven.method());
        if (context != null) {
            return plansOf(context, owner).plan(owner, index).route(null);
        }
        if (LiveContexts.all().stream().noneMatch(live -> !live.settings().enabled() && live.canSee(owner))) {
            woven.warnRunsPlain(
                    "it is static, and no running context with txweave and transaction management can see its class",
                    "Call it while the application context is open");
        }
        return null;
    }

    private static BeanPlans plansOf(WovenContext context, Class<?> owner) {
        return PLANS.computeIfAbsent(context, key -> {
                    context.onClose(() -> PLANS.remove(context));
                    return new ConcurrentHashMap<>();
                })
                .computeIfAbsent(
                        owner,
                        key -> new BeanPlans(new BoundBean(
                                context, WovenHierarchy.ofStaticMethods(owner), owner, BoundBean.Kind.STATIC)));
    }

    private static @Nullable WovenContext onlyLive(Method method) {
        Set<WovenContext> families = new LinkedHashSet<>();
        for (WovenContext live : LiveContexts.all()) {
            WovenContext topmost = topmost(live.applicationContext(), method.getDeclaringClass());
            if (topmost != null) {
                families.add(topmost);
            }
        }
        if (families.size() > 1
                && !families.stream().allMatch(each -> each.settings().observes(method.getDeclaringClass()))) {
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
            if (context != null
                    && context.settings().enabled()
                    && context.canSee(owner)
                    && context.advisors().mayManageTransactions()) {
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
