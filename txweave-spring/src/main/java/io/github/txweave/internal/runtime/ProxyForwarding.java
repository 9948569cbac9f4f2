package io.github.txweave.internal.runtime;

import org.jspecify.annotations.Nullable;
import org.springframework.aop.TargetSource;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AopUtils;

/**
 * A class proxy cannot override a private or final method, so a call on it enters the stub with the proxy as
 * {@code this}, whose fields are null. This sends such a call on to the proxy's target.
 */
final class ProxyForwarding {
    private ProxyForwarding() {}

    static @Nullable Route route(Object proxy, Class<?> owner, int index) {
        if (!AopUtils.isCglibProxy(proxy) || !LiveContexts.anyEnabled()) {
            return null;
        }
        WovenMethod woven = WovenClass.require(owner).methods().get(index);
        if (!(proxy instanceof Advised advised)) {
            woven.warnRunsPlain(
                    "it was called on an opaque proxy, which hides its target",
                    "Turn off the proxy's opaque flag, or make the method overridable");
            return null;
        }
        return (self, arguments) -> forward(advised, advised, woven, index, arguments);
    }

    private static @Nullable Object forward(
            Object entered, Advised proxy, WovenMethod woven, int index, @Nullable Object[] arguments)
            throws Throwable {
        TargetSource source = proxy.getTargetSource();
        Object target = source.getTarget();
        try {
            if (target instanceof Advised inner) {
                return forward(entered, inner, woven, index, arguments);
            }
            if (target == null || !isTransactionalOn(target, woven, index)) {
                return woven.runBody(entered, arguments);
            }
            Object result = AopUtils.invokeJoinpointUsingReflection(target, woven.method(), arguments);
            return result == target ? entered : result;
        } finally {
            if (target != null && !source.isStatic()) {
                source.releaseTarget(target);
            }
        }
    }

    private static boolean isTransactionalOn(Object target, WovenMethod woven, int index) {
        Class<?> owner = woven.method().getDeclaringClass();
        Binding binding = owner.isInstance(target) ? Bindings.find(target) : null;
        MethodPlan plan = binding == null ? null : binding.type().plan(owner, index);
        return plan != null && plan.applies();
    }
}
