package io.github.txweave.internal.runtime;

import io.github.txweave.internal.call.BeanPlans;
import io.github.txweave.internal.call.Route;
import io.github.txweave.internal.call.StaticCalls;
import io.github.txweave.internal.call.UnboundCalls;
import org.jspecify.annotations.Nullable;

/**
 * What classes woven in format 1 call. Format 2 asks for its routes here too.
 *
 * <p>A woven method first asks for its route. Null means "run the body as it is"; anything else goes to {@link #call}.
 */
public final class Format1 {

    private Format1() {}

    /** For an instance method of a class. */
    public static @Nullable Object route(Object self, @Nullable Binding binding, Class<?> owner, int index) {
        return binding != null ? binding.plan(owner, index).route(self) : UnboundCalls.route(self, owner, index);
    }

    /** For an instance method of an interface, which has no field for the binding. */
    public static @Nullable Object route(Object self, Class<?> owner, int index) {
        return route(self, (Binding) BeanPlans.of(self), owner, index);
    }

    /** For a static method. */
    public static @Nullable Object route(Class<?> owner, int index) {
        return StaticCalls.route(owner, index);
    }

    public static @Nullable Object call(Object route, @Nullable Object self, @Nullable Object[] arguments)
            throws Throwable {
        return ((Route) route).call(self, arguments);
    }
}
