package io.github.txweave.internal.context;

import io.github.txweave.internal.runtime.AspectJWeaving;
import io.github.txweave.internal.runtime.TransactionAdvice;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ClassFilter;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.framework.ProxyConfig;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.ProxyProcessorSupport;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.aop.framework.autoproxy.ProxyCreationContext;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Decides which woven beans go without a transaction proxy. */
final class ProxyPolicy {
    /** Spring 7's {@code @Proxyable}, which overrules class proxying. */
    private static final String EXPOSED_INTERFACES = AutoProxyUtils.class.getName() + ".exposedInterfaces";

    private final ConfigurableListableBeanFactory beanFactory;
    private final boolean proxies;
    private final boolean aspectMode;

    /**
     * The beans that are bound and about to meet the auto-proxy creator. A class filter is told only the class, and a
     * child context without txweave may be asking about a bean of its own, which must keep its proxy.
     */
    private final Map<Creation, Class<?>> candidates = new ConcurrentHashMap<>();

    ProxyPolicy(ConfigurableListableBeanFactory beanFactory, boolean proxies, boolean aspectMode) {
        this.beanFactory = beanFactory;
        this.proxies = proxies;
        this.aspectMode = aspectMode;
    }

    void beforeProxying(Class<?> beanClass, String beanName) {
        if (!Proxy.isProxyClass(beanClass)
                && (!proxies || (isUnextendable(beanClass) && getsClassProxy(beanClass, beanName)))) {
            candidates.put(new Creation(Thread.currentThread(), beanName), beanClass);
        }
    }

    void afterProxying(String beanName) {
        candidates.remove(new Creation(Thread.currentThread(), beanName));
    }

    ClassFilter narrow(ClassFilter original, TransactionAdvice advice) {
        return new ClassFilter() {
            @Override
            public boolean matches(Class<?> type) {
                Creation current =
                        new Creation(Thread.currentThread(), ProxyCreationContext.getCurrentProxiedBeanName());
                return !(candidates.get(current) == type && advice.isFullyWoven(type))
                        && original.matches(type)
                        && !(aspectMode && AspectJWeaving.advisesAnyMethodOf(type));
            }

            /** Part of the key by which Spring caches proxy classes. */
            @Override
            public String toString() {
                return original.toString();
            }
        };
    }

    /** Spring fails to start when it has to subclass one of these. */
    private static boolean isUnextendable(Class<?> type) {
        return Modifier.isFinal(type.getModifiers())
                || type.isSealed()
                || Arrays.stream(ClassUtils.getUserClass(type).getDeclaredConstructors())
                        .allMatch(constructor -> Modifier.isPrivate(constructor.getModifiers()));
    }

    private boolean getsClassProxy(Class<?> beanClass, String beanName) {
        if (AutoProxyUtils.shouldProxyTargetClass(beanFactory, beanName)) {
            return true;
        }
        boolean exposesInterfaces = beanFactory.containsBeanDefinition(beanName)
                && beanFactory.getBeanDefinition(beanName).hasAttribute(EXPOSED_INTERFACES);
        if (!exposesInterfaces
                && beanFactory.getSingleton(AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME) instanceof ProxyConfig creator
                && creator.isProxyTargetClass()) {
            return true;
        }
        return new InterfaceJudge().findsNoneToProxy(beanClass);
    }

    private record Creation(Thread thread, @Nullable String beanName) {}

    /** Opens Spring's own judgement of which interfaces are worth a JDK proxy. */
    private static final class InterfaceJudge extends ProxyProcessorSupport {
        boolean findsNoneToProxy(Class<?> beanClass) {
            ProxyFactory factory = new ProxyFactory();
            setProxyClassLoader(beanClass.getClassLoader());
            evaluateProxyInterfaces(beanClass, factory);
            return factory.isProxyTargetClass();
        }
    }
}
