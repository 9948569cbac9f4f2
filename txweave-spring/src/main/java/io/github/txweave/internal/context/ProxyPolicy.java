package io.github.txweave.internal.context;

import io.github.txweave.internal.advice.ContextAdvisors;
import io.github.txweave.internal.advice.Coverage;
import io.github.txweave.internal.advice.DefaultAdvisor;
import io.github.txweave.internal.advice.ProxyFilter;
import io.github.txweave.internal.advice.TransactionAdvisors;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.format.AspectJWeaving;
import io.github.txweave.internal.lifecycle.Creation;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.framework.ProxyConfig;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.ProxyProcessorSupport;
import org.springframework.aop.framework.autoproxy.AutoProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.ClassUtils;

/** Decides which woven beans go without a transaction proxy. */
final class ProxyPolicy {
    /** Spring 7's {@code @Proxyable}, which overrules class proxying. */
    private static final String EXPOSED_INTERFACES = AutoProxyUtils.class.getName() + ".exposedInterfaces";

    private final ConfigurableListableBeanFactory beanFactory;
    private final WovenContext context;
    private final boolean requested;
    private final Map<Creation, Runnable> passedBy = new ConcurrentHashMap<>();

    /** {@code requested} is whether the application has {@code @EnableTxWeave}, which turns transactions on by itself. */
    ProxyPolicy(ConfigurableListableBeanFactory beanFactory, WovenContext context, boolean requested) {
        this.requested = requested;
        this.beanFactory = beanFactory;
        this.context = context;
    }

    /** {@code bound} is whether the bean's woven methods will find this context. */
    void beforeProxying(Class<?> beanClass, @Nullable String beanName, boolean bound) {
        if (context.settings().observes(beanClass)) {
            keepAsWithoutTxWeave(beanClass, beanName);
            return;
        }
        boolean byAjc = context.settings().aspectMode() && AspectJWeaving.advisesAnyMethodOf(beanClass);
        boolean unwanted = bound
                && !Proxy.isProxyClass(beanClass)
                && (!context.settings().proxies() || cannotBeProxied(beanClass, beanName));
        Advisor advisor = byAjc || unwanted ? context.advisors().soleProxyMaker() : null;
        TransactionAttributeSource source = advisor == null ? null : TransactionAdvisors.sourceOf(advisor.getAdvice());
        if (advisor != null && source != null && (byAjc || Coverage.isFullyWoven(beanClass, source))) {
            passedBy.put(Creation.of(beanName), ProxyFilter.on(advisor).passBy(beanClass, beanName));
        }
    }

    /** An advisor that is there only because txweave is enabled must not give an observed bean a proxy. */
    private void keepAsWithoutTxWeave(Class<?> beanClass, @Nullable String beanName) {
        boolean ours = (context.settings().aspectMode() || !requested) && !Advisor.class.isAssignableFrom(beanClass);
        if (ours
                && beanFactory.containsBeanDefinition(ContextAdvisors.SPRINGS_OWN)
                && DefaultAdvisor.class
                        .getName()
                        .equals(beanFactory
                                .getBeanDefinition(ContextAdvisors.SPRINGS_OWN)
                                .getBeanClassName())
                && !beanFactory.isCurrentlyInCreation(ContextAdvisors.SPRINGS_OWN)) {
            Advisor advisor = beanFactory.getBean(ContextAdvisors.SPRINGS_OWN, Advisor.class);
            passedBy.put(Creation.of(beanName), ProxyFilter.on(advisor).passBy(beanClass, beanName));
        }
    }

    boolean cannotBeProxied(Class<?> beanClass, @Nullable String beanName) {
        return !Proxy.isProxyClass(beanClass) && isUnextendable(beanClass) && getsClassProxy(beanClass, beanName);
    }

    void afterProxying(@Nullable String beanName) {
        Runnable undo = passedBy.isEmpty() ? null : passedBy.remove(Creation.of(beanName));
        if (undo != null) {
            undo.run();
        }
    }

    /** Spring fails to start when it has to subclass one of these. */
    private static boolean isUnextendable(Class<?> type) {
        return Modifier.isFinal(type.getModifiers())
                || type.isSealed()
                || Arrays.stream(ClassUtils.getUserClass(type).getDeclaredConstructors())
                        .allMatch(constructor -> Modifier.isPrivate(constructor.getModifiers()));
    }

    private boolean getsClassProxy(Class<?> beanClass, @Nullable String beanName) {
        if (AutoProxyUtils.shouldProxyTargetClass(beanFactory, beanName)) {
            return true;
        }
        boolean exposesInterfaces = beanName != null
                && beanFactory.containsBeanDefinition(beanName)
                && beanFactory.getBeanDefinition(beanName).hasAttribute(EXPOSED_INTERFACES);
        if (!exposesInterfaces
                && beanFactory.getSingleton(AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME) instanceof ProxyConfig creator
                && creator.isProxyTargetClass()) {
            return true;
        }
        return new InterfaceJudge().findsNoneToProxy(beanClass);
    }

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
