package io.github.txweave.internal.runtime;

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
        if (plan == null) {
            WovenMethod woven = WovenClass.require(owner).methods().get(index);
            // Planning creates the context's transaction advice, which may itself be waiting for this bean.
            if (initialising
                    && !Declarations.isOnMethod(woven.method())
                    && Callers.isContainerInitialising(woven.method(), self)) {
                return null;
            }
            plan = type.plan(owner, index);
        }
        return plan == null ? null : plan.route(self, this);
    }
}
