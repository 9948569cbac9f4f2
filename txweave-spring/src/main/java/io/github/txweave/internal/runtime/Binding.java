package io.github.txweave.internal.runtime;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Ties one object to its context. It never refers to the object, so a Mockito spy's copy of it works as well. */
public final class Binding {
    private final BeanType type;
    private volatile boolean initialising = true;

    Binding(BeanType type) {
        this.type = type;
    }

    BeanType type() {
        return type;
    }

    boolean isInitialising() {
        return initialising;
    }

    void initialised() {
        initialising = false;
    }

    @Nullable
    Route route(Object self, Class<?> owner, int index) {
        MethodPlan plan = type.knownPlan(owner, index);
        return plan != null ? plan.route(self, this) : routeFirstCall(self, owner, index);
    }

    private @Nullable Route routeFirstCall(Object self, Class<?> owner, int index) {
        Method method = WovenClass.require(owner).methods().get(index).method();
        // Planning creates the context's transaction advice, which may itself be waiting for this bean.
        if (initialising && !Declarations.isOnMethod(method) && Callers.isContainerInitialising(method, self)) {
            return null;
        }
        MethodPlan plan = type.plan(owner, index);
        return plan == null ? null : plan.route(self, this);
    }
}
