package io.github.txweave.internal.call;

import io.github.txweave.internal.access.ProxyAccess;
import io.github.txweave.internal.advice.Chains;
import io.github.txweave.internal.advice.Proxies;
import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.binding.MethodAdvice;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.format.WovenMethod;
import io.github.txweave.internal.log.Unavailable;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.TargetSource;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.framework.AdvisorChainFactory;

/**
 * Makes a proxy run its chains as {@link ProxyCall}s. It takes the place of the proxy's chain factory, so the advisors
 * that the application sees stay its own, and those that it adds later are followed too.
 */
public final class MarkingChains implements AdvisorChainFactory, Serializable {
    private final transient AdvisorChainFactory original;
    private final transient @Nullable BoundBean bean;

    private final transient TargetSource source;

    private MarkingChains(AdvisorChainFactory original, TargetSource source, @Nullable BoundBean bean) {
        this.source = source;
        this.original = original;
        this.bean = bean;
    }

    /** The bean is the one that the proxy's calls end at, or null where each call may go to another. */
    public static void install(Object proxy, AdvisedSupport configuration, @Nullable BoundBean bean) {
        if (!(configuration.getAdvisorChainFactory() instanceof MarkingChains)) {
            configuration.setAdvisorChainFactory(
                    new MarkingChains(configuration.getAdvisorChainFactory(), configuration.getTargetSource(), bean));
        }
        ProxyAccess.forgetChains(proxy, configuration);
    }

    @Override
    public List<Object> getInterceptorsAndDynamicInterceptionAdvice(
            Advised proxy, Method method, @Nullable Class<?> targetClass) {
        List<Object> chain = original.getInterceptorsAndDynamicInterceptionAdvice(proxy, method, targetClass);
        if (chain.isEmpty()) {
            return chain;
        }
        if (Arrays.stream(proxy.getAdvisors()).noneMatch(PointcutAdvisor.class::isInstance)) {
            // Spring then keeps one chain for all methods.
            Map<Method, ProxyCall.Start> starts = new ConcurrentHashMap<>();
            MethodInterceptor byMethod =
                    call -> starts.computeIfAbsent(call.getMethod(), called -> start(proxy, called, targetClass, chain))
                            .invoke(call);
            return List.of(byMethod);
        }
        ProxyCall.Start start = start(proxy, method, targetClass, chain);
        BeanMethod callee = start.callee();
        boolean reachesNoStub = callee != null
                && !start.endsInTransaction()
                && !callee.bean().isDecorator()
                && callee.bean().hierarchy().firstStub(callee.method()) == null;
        return reachesNoStub ? chain : List.of(start);
    }

    private ProxyCall.Start start(Advised proxy, Method method, @Nullable Class<?> targetClass, List<Object> chain) {
        Class<?> type = targetClass != null ? targetClass : method.getDeclaringClass();
        List<Advisor> advisors = Chains.advisorsOf(proxy);
        Proxies proxies = bean == null ? Proxies.NONE : bean.proxies();
        boolean outside = Chains.giveTransaction(proxies.advisorsOutside(proxy), method, type);
        boolean here = Chains.giveTransaction(advisors, method, type);
        BeanMethod callee = bean == null ? null : bean.method(method);
        if (callee != null && !here && !outside) {
            WovenMethod woven = callee.bean().hierarchy().firstStub(callee.method());

            List<Object> completed = woven == null ? null : withTransaction(woven, callee, advisors, proxies);
            if (completed != null) {
                chain = completed;
                here = true;
            }
        }
        boolean transactional = here;
        Predicate<Object> isTransaction = interceptor -> transactional
                && (interceptor instanceof TransactionStep || Chains.isTransaction(interceptor, advisors));
        List<Object> marked = MarkedCall.withMarks(chain, isTransaction, proxies.count() > 1, outside);
        return new ProxyCall.Start(proxy, source, callee, targetClass, marked, here || outside);
    }

    /**
     * A source that reads public methods only leaves a package-private one to its stub. The aspects that belong inside
     * the new transaction would then have run outside it, so the transaction takes its place among them.
     */
    private static @Nullable List<Object> withTransaction(
            WovenMethod woven, BeanMethod callee, List<Advisor> advisors, Proxies proxies) {
        WovenContext context = callee.bean().contextIfOpen();
        if (context == null
                || callee.bean().isObserved()
                || !context.settings().proxies()
                || !context.settings().aspects()
                || proxies.count() != 1
                || Modifier.isPublic(callee.method().getModifiers())) {
            return null;
        }
        try {
            MethodAdvice advice = callee.advice();
            return advice.aspects().isEmpty() ? null : advice.chainOf(advisors, new TransactionStep(woven, callee));
        } catch (Unavailable leftToTheStub) {
            return null;
        }
    }

    /** A deserialised target has no binding, so its proxy needs no marks. */
    private Object writeReplace() {
        return original;
    }
}
