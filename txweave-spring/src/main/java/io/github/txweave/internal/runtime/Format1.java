package io.github.txweave.internal.runtime;

import org.jspecify.annotations.Nullable;
import org.springframework.aop.SpringProxy;

/**
 * What classes woven in format 1 call. These signatures, and the name of {@link Binding}, are written into users' class
 * files and must never change.
 *
 * <p>A woven method first asks for its route. Null means "run the body as it is"; anything else goes to {@link #call}.
 */
public final class Format1 {
    private Format1() {}

    /** For an instance method of a class. */
    public static @Nullable Object route(Object self, @Nullable Binding binding, Class<?> owner, int index) {
        if (binding != null) {
            return binding.route(self, owner, index);
        }
        // Asking first whether it is the class itself spares most plain objects the slow search of their interfaces.
        return self.getClass() != owner && self instanceof SpringProxy
                ? ProxyForwarding.route(self, owner, index)
                : null;
    }

    /** For an instance method of an interface, which has no field for the binding. */
    public static @Nullable Object route(Object self, Class<?> owner, int index) {
        return route(self, Bindings.find(self), owner, index);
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
