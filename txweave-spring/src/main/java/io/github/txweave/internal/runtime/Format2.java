package io.github.txweave.internal.runtime;

import io.github.txweave.internal.call.BeanPlans;
import io.github.txweave.internal.call.DirectCall;
import io.github.txweave.internal.call.MethodPlan;
import io.github.txweave.internal.call.Route;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/** What classes woven in format 2 call, beside the routes of {@link Format1}. */
public final class Format2 {

    private Format2() {}

    /** The gate gives the {@link #invocation} to the result. For a new transaction that is Spring's own interceptor. */
    public static MethodInterceptor begin(Object route, @Nullable Object self, @Nullable Object[] arguments) {
        return ((Route) route).begin(self, arguments);
    }

    public static @Nullable MethodInvocation invocation(Object route) {
        return route instanceof DirectCall call ? call : null;
    }

    /** An override calls this before its {@code super} call, with its own index. The binding is null in an interface. */
    public static @Nullable Object enterSuper(Object self, @Nullable Binding binding, Class<?> owner, int index) {
        BeanPlans plans = binding == null && owner.isInterface() ? BeanPlans.of(self) : binding;
        return plans == null ? null : plans.plan(owner, index).enterSuper();
    }

    /** Takes what {@link #enterSuper} returned. */
    public static void leaveSuper(@Nullable Object entered) {
        if (entered != null) {
            MethodPlan.leaveSuper(entered);
        }
    }
}
