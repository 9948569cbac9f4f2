package io.github.txweave.internal.call;

import io.github.txweave.internal.advice.Chains;
import io.github.txweave.internal.advice.Proxies;
import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.binding.MethodAdvice;
import io.github.txweave.internal.binding.WholeChain;
import io.github.txweave.internal.format.SelectedMethods;
import io.github.txweave.internal.format.WovenMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;

/** The widest selection from a bean's chain: all of it, for a method under {@code @InterceptSelfCalls}. */
final class SelectedCalls {
    private SelectedCalls() {}

    /**
     * Null when there is nothing to run but the body.
     *
     * @param advice null unless the method has a transaction
     * @param applies false when the object runs under its class's transaction annotation already
     */
    static @Nullable Route route(Body body, Object self, @Nullable MethodAdvice advice, boolean applies) {
        BeanMethod callee = body.virtual();
        Proxies proxies = callee.bean().proxies();
        WholeChain chain = callee.wholeChain(applies);
        if (chain == null || chain.proxies() != proxies || chain.transaction() != advice) {
            chain = build(body.woven(), callee, proxies, advice, applies);
            callee.keep(chain, applies);
        }
        return chain.interceptors().isEmpty()
                ? null
                : new DirectCall(
                        body,
                        proxies.outermost(),
                        self,
                        chain.method(),
                        callee.bean().targetClass(),
                        chain.interceptors(),
                        MethodInvocation::proceed);
    }

    static void reportStatic(WovenMethod woven) {
        reportNoProxy(woven, "it is static", "Move the work to an instance method of a bean");
    }

    static void reportInitialising(WovenMethod woven) {
        reportNoProxy(
                woven,
                "it is called while its bean is being initialised, before there is a proxy",
                "Call it later, for example on ContextRefreshedEvent");
    }

    private static void reportNoProxy(WovenMethod woven, String reason, String remedy) {
        boolean asksForMore = !woven.hasReportedOn(reason)
                && (!woven.isAnnotated()
                        || !SelectedMethods.adviceOn(woven.method()).isEmpty());
        if (woven.isFirstReportOn(reason) && asksForMore) {
            woven.warn("is selected by @InterceptSelfCalls, but gets no advice beside its transaction: " + reason + ". "
                    + remedy + ".");
        }
    }

    private static WholeChain build(
            WovenMethod woven, BeanMethod callee, Proxies proxies, @Nullable MethodAdvice advice, boolean applies) {
        Class<?> targetClass = callee.bean().targetClass();
        Method method = advice != null ? advice.methodOnProxy() : proxies.asCalled(callee.method(), targetClass);
        List<Advisor> advisors = Chains.whole(proxies.advisors(), method, targetClass);
        for (Class<?> annotation : SelectedMethods.adviceOn(woven.method())) {
            if (!Chains.serve(advisors, annotation) && woven.isFirstReportOn(annotation.getName())) {
                woven.warn(
                        "is selected by @InterceptSelfCalls, but nothing applies its @" + annotation.getSimpleName()
                                + ". Either that is not enabled in this context"
                                + (Modifier.isPublic(method.getModifiers())
                                        ? ", or the bean has no proxy. Enable it."
                                        : ", or its library looks at public methods only. Enable it, or make the method public."));
            }
        }
        List<Object> chain = advice == null
                ? Chains.of(advisors, method, targetClass)
                : advice.chainOf(advisors, applies ? new TransactionStep(woven, callee) : MethodInvocation::proceed);
        return new WholeChain(
                proxies, advice, method, MarkedCall.withMarks(chain, TransactionStep.class::isInstance, false, false));
    }
}
