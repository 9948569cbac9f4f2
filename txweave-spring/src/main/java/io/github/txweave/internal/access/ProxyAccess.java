package io.github.txweave.internal.access;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.framework.autoproxy.AbstractAdvisorAutoProxyCreator;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.cglib.proxy.Callback;
import org.springframework.cglib.proxy.Factory;
import org.springframework.util.ReflectionUtils;

/** Reaches the configuration behind a Spring proxy, opaque and frozen ones included. */
public final class ProxyAccess {
    private static final Method ADVICE_CHANGED = Members.method(AdvisedSupport.class, "adviceChanged");
    private static final Method CANDIDATES =
            Members.method(AbstractAdvisorAutoProxyCreator.class, "findCandidateAdvisors");

    private static final ClassValue<Optional<Field>> CONFIGURATION = new ClassValue<>() {
        @Override
        protected Optional<Field> computeValue(Class<?> handler) {
            return handler.getPackageName().equals(AdvisedSupport.class.getPackageName())
                    ? Optional.of(Members.field(handler, "advised"))
                    : Optional.empty();
        }
    };

    private ProxyAccess() {}

    /** Null for anything but a Spring proxy. */
    public static @Nullable AdvisedSupport configurationOf(@Nullable Object proxy) {
        if (!(proxy instanceof SpringProxy)) {
            return null;
        }
        Object handler = proxy instanceof Factory generated
                ? generated.getCallback(0)
                : Proxy.isProxyClass(proxy.getClass()) ? Proxy.getInvocationHandler(proxy) : null;
        Field field =
                handler == null ? null : CONFIGURATION.get(handler.getClass()).orElse(null);
        return field == null ? null : (AdvisedSupport) ReflectionUtils.getField(field, handler);
    }

    /** Null when each call may go to another target. */
    public static @Nullable Object fixedTargetOf(AdvisedSupport configuration) {
        return configuration.getTargetSource() instanceof SingletonTargetSource fixed ? fixed.getTarget() : null;
    }

    /** Makes the proxy ask its chain factory again. */
    public static void forgetChains(Object proxy, AdvisedSupport configuration) {
        ReflectionUtils.invokeMethod(ADVICE_CHANGED, configuration);
        // A frozen class proxy has each chain built into a callback. The first callback is the one that asks.
        if (configuration.isFrozen() && proxy instanceof Factory generated) {
            Callback[] callbacks = generated.getCallbacks();
            for (int i = 1; i < callbacks.length; i++) {
                if (callbacks[i].getClass().getSimpleName().startsWith("FixedChain")) {
                    generated.setCallback(i, callbacks[0]);
                }
            }
        }
    }

    /** The advisors that the creator chooses from. Asking creates those that do not exist yet. */
    @SuppressWarnings("unchecked")
    public static List<Advisor> candidatesOf(AbstractAdvisorAutoProxyCreator creator) {
        return (List<Advisor>) requireNonNull(ReflectionUtils.invokeMethod(CANDIDATES, creator));
    }
}
