package io.github.txweave.internal.call;

import io.github.txweave.internal.access.ProxyAccess;
import io.github.txweave.internal.advice.Chains;
import io.github.txweave.internal.binding.LiveContexts;
import io.github.txweave.internal.binding.MethodAdvice;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.format.WovenMethod;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.TargetSource;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.support.AopUtils;

/**
 * A class proxy cannot override a private or final method, so a call on it enters the stub with the proxy as
 * {@code this}, whose fields are null. This sends such a call on to the proxy's target.
 */
record ProxyForwarding(Object entered, WovenMethod woven, int index) {

    static @Nullable Route route(Object proxy, Class<?> owner, int index) {
        AdvisedSupport configuration =
                AopUtils.isCglibProxy(proxy) && LiveContexts.anyEnabled() ? ProxyAccess.configurationOf(proxy) : null;
        if (configuration == null) {
            return null;
        }
        ProxyForwarding forwarding =
                new ProxyForwarding(proxy, WovenClass.require(owner).methods().get(index), index);
        return (self, arguments) -> forwarding.forward(configuration, false, arguments);
    }

    private @Nullable Object forward(AdvisedSupport proxy, boolean passedOtherAdvice, @Nullable Object[] arguments)
            throws Throwable {
        boolean otherAdvice = passedOtherAdvice || Chains.haveMoreThanTransactions(proxy.getAdvisors());
        TargetSource source = proxy.getTargetSource();
        Object target = source.getTarget();
        try {
            AdvisedSupport inner = ProxyAccess.configurationOf(target);
            if (inner != null) {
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
        BeanPlans plans = owner.isInstance(target) ? BeanPlans.of(target) : null;
        MethodPlan plan = plans == null ? null : plans.plan(owner, index);
        if (plans != null && plan != null && plans.bean().isObserved()) {
            Route route = plan.route(target);
            return route == null ? woven.runBody(entered, arguments) : route.call(entered, arguments);
        }
        MethodAdvice advice = plan == null ? null : plan.adviceIfTransactional();
        if (plan == null || (advice == null && !plan.isSelected())) {
            return woven.runBody(entered, arguments);
        }
        if (woven.canRunOnProxy() && (otherAdvice || (advice != null && advice.beanNeedsProxy()))) {
            // On the target, the calls that this body makes would lose the advice that they get today.
            Route route = plan.route(target);
            return route == null ? woven.runBody(entered, arguments) : route.call(entered, arguments);
        }
        if (otherAdvice && !plan.isSelected() && woven.isFirstReportOn("forwarded")) {
            woven.warn(
                    "is private or final and was called on a proxy. It gets its transaction, but neither it nor its"
                            + " self-calls get the proxy's other advice, such as security. Make it overridable if they need that.");
        }
        Object result = AopUtils.invokeJoinpointUsingReflection(target, woven.method(), arguments);
        return result == target ? entered : result;
    }
}
