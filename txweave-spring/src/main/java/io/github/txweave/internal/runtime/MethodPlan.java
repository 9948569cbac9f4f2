package io.github.txweave.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.TargetClassAware;
import org.springframework.aop.framework.ReflectiveMethodInvocation;

/** Decides, for each call of one woven method on one bean class, whether that call is a transaction boundary. */
final class MethodPlan {
    private final WovenMethod woven;
    private final Boundary virtual;
    private final boolean outermost;
    private final @Nullable Boundary own;
    private final List<Object> chain;
    private final boolean preDestroy;
    private final Route intercepted = (self, arguments) -> intercept(self, self, arguments);
    private final Route handedOver = (self, arguments) -> runBody(self, self, arguments);

    /**
     * @param virtual the boundary of a virtual call, shared with this method's overrides
     * @param outermost false when a woven override hides this method, so that only {@code super} reaches it
     * @param own what to apply to a call that has no boundary yet; null for nothing
     */
    MethodPlan(WovenMethod woven, Boundary virtual, boolean outermost, @Nullable Boundary own, List<Object> chain) {
        this.woven = woven;
        this.virtual = virtual;
        this.outermost = outermost;
        this.own = own;
        this.chain = chain;
        this.preDestroy = own != null && own.isOnClass() && Declarations.isPreDestroy(woven.method());
    }

    boolean applies() {
        return own != null;
    }

    @Nullable
    Route route(Object self, Binding binding) {
        if (own == null) {
            return null;
        }
        Frame top = Frame.top();
        return top != null && own.isOnClass() && top.isBodyUnder(self, own) ? null : route(self, binding, own, top);
    }

    /** Apart from the commonest case above, so that the JIT can inline that one. */
    private @Nullable Route route(Object self, Binding binding, Boundary own, @Nullable Frame top) {
        if (top != null) {
            if (outermost && top.handsOver(self, virtual)) {
                return handedOver;
            }
            if (!outermost && top.isRunning(self, virtual)) {
                return null;
            }
            if (own.isOnClass() && top.isUnderClassAnnotation(self, own)) {
                return null;
            }
        }
        // An override that was no boundary itself has left no frame.
        if (!outermost && Callers.isOverride(woven.method(), self)) {
            return null;
        }
        return own.isOnClass() && isContainerCall(self, binding) ? null : intercepted;
    }

    /** An annotation on a class does not cover static methods. */
    @Nullable
    Route routeStatic() {
        return own == null || own.isOnClass() ? null : intercepted;
    }

    private boolean isContainerCall(Object self, Binding binding) {
        if (binding.isInitialising()) {
            return Callers.isContainerInitialising(woven.method(), self);
        }
        return (preDestroy || binding.type().isDestroyMethod(woven.method().getName()))
                && Callers.isContainerDestroying(woven.method(), self);
    }

    /** The receiver is what the body gets as {@code this}: the bean itself, or its proxy. */
    @Nullable
    Object intercept(@Nullable Object self, @Nullable Object receiver, @Nullable Object[] arguments) throws Throwable {
        Boundary boundary = requireNonNull(own);
        // Spring looks the attribute up by the target's class, which would find the override of a super call.
        Object target = self != null && outermost ? self : (TargetClassAware) boundary::targetClass;
        return new ReflectiveMethodInvocation(
                self != null ? self : target,
                target,
                boundary.declaration(),
                arguments,
                boundary.targetClass(),
                chain) {
            @Override
            protected @Nullable Object invokeJoinpoint() throws Throwable {
                return runBody(self, receiver, getArguments());
            }
        }.proceed();
    }

    /** The new frame hides the proxy's mark from a recursive call; leaving it shows the mark again, for a retry. */
    private @Nullable Object runBody(@Nullable Object self, @Nullable Object receiver, @Nullable Object[] arguments)
            throws Throwable {
        Frame frame = Frame.pushBody(self, virtual, requireNonNull(own));
        try {
            return woven.runBody(receiver, arguments);
        } finally {
            frame.pop();
        }
    }
}
