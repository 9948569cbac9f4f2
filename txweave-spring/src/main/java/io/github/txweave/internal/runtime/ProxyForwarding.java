package io.github.txweave.internal.runtime;

import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.IntroductionAdvisor;
import org.springframework.aop.TargetSource;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.aop.support.AopUtils;

/**
 * A class proxy cannot override a private or final method, so a call on it enters the stub with the proxy as
 * {@code this}, whose fields are null. This sends such a call on to the proxy's target.
 */
record ProxyForwarding(Object entered, WovenMethod woven, int index) {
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
        return (self, arguments) -> new ProxyForwarding(proxy, woven, index).forward(advised, false, arguments);
    }

    private @Nullable Object forward(Advised proxy, boolean passedOtherAdvice, @Nullable Object[] arguments)
            throws Throwable {
        boolean otherAdvice = passedOtherAdvice || hasOtherAdvice(proxy);
        TargetSource source = proxy.getTargetSource();
        Object target = source.getTarget();
        try {
            if (target instanceof Advised inner) {
                return forward(inner, otherAdvice, arguments);
            }
            return target == null ? woven.runBody(entered, arguments) : call(target, otherAdvice, arguments);
        } finally {
            if (target != null && !source.isStatic()) {
                source.releaseTarget(target);
            }
        }
    }

    private @Nullable Object call(Object target, boolean otherAdvice, @Nullable Object[] arguments) throws Throwable {
        Class<?> owner = woven.method().getDeclaringClass();
        Binding binding = owner.isInstance(target) ? Bindings.find(target) : null;
        MethodPlan plan = binding == null ? null : binding.type().plan(owner, index);
        if (binding == null || plan == null || !plan.applies()) {
            return woven.runBody(entered, arguments);
        }
        if (otherAdvice && woven.canRunOnProxy()) {
            // On the target, the calls that this body makes would lose the security and caching that they get today.
            return plan.route(target, binding) == null
                    ? woven.runBody(entered, arguments)
                    : plan.intercept(target, entered, arguments);
        }
        if (otherAdvice) {
            woven.warnOnce(
                    "is private or final and was called on a proxy. It gets its transaction, but neither it nor its"
                            + " self-calls get the proxy's other advice, such as security. Make it overridable if they need that.");
        }
        Object result = AopUtils.invokeJoinpointUsingReflection(target, woven.method(), arguments);
        return result == target ? entered : result;
    }

    private static boolean hasOtherAdvice(Advised proxy) {
        for (Advisor advisor : proxy.getAdvisors()) {
            Advice advice = advisor.getAdvice();
            if (!(advisor instanceof IntroductionAdvisor
                    || advice instanceof HandOver
                    || advice instanceof ExposeInvocationInterceptor)) {
                return true;
            }
        }
        return false;
    }
}
