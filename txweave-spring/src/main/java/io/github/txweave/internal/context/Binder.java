package io.github.txweave.internal.context;

import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.call.BeanPlans;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.lifecycle.Creation;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.SpringProxy;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** Meets each bean before the application's post-processors do, and follows a woven one until its proxies are complete. */
final class Binder implements ContextProcessor, MergedBeanDefinitionPostProcessor {
    private final ConfigurableListableBeanFactory beanFactory;
    private final WovenContext context;
    private final ProxyPolicy policy;
    private final Verification verification;
    private final Bindings bindings;
    private final ProxyWatchers watchers;

    /** Later post-processors see only what earlier ones have made of a bean, under the same name. */
    private final Map<Creation, BeanPlans> underWay = new ConcurrentHashMap<>();

    Binder(
            ConfigurableListableBeanFactory beanFactory,
            WovenContext context,
            ProxyPolicy policy,
            Verification verification) {
        this.beanFactory = beanFactory;
        this.context = context;
        this.policy = policy;
        this.verification = verification;
        this.bindings = new Bindings(context);
        this.watchers = new ProxyWatchers(beanFactory, this::follow, this::finish);
    }

    @Override
    public void postProcessMergedBeanDefinition(RootBeanDefinition definition, Class<?> beanClass, String beanName) {
        String destroyMethod = definition.getDestroyMethodName();
        if (destroyMethod != null && WovenHierarchy.of(beanClass) != null) {
            context.addDestroyMethod(beanClass, destroyMethod);
        }
    }

    /**
     * Binds before injection, since in a circular reference another bean may call this one that early. An object that
     * is only autowired comes by here too, and is not in creation.
     */
    @Override
    public boolean postProcessAfterInstantiation(Object bean, String beanName) {
        if (WovenHierarchy.of(bean.getClass()) == null) {
            return true;
        }
        if (beanFactory.isCurrentlyInCreation(beanName)) {
            begin(bean, beanName);
        } else if (BeanPlans.of(bean) == null) {
            bindings.bind(bean, BoundBean.Kind.ONLY_AUTOWIRED);
        }
        return true;
    }

    /** The first stop for a record, an inner bean and an object passed to {@code initializeBean}. */
    @Override
    public Object postProcessBeforeInitialization(Object bean, @Nullable String beanName) {
        begin(bean, beanName);
        return bean;
    }

    @Override
    public Object getEarlyBeanReference(Object bean, String beanName) {
        begin(bean, beanName);
        beforeProxying(bean, beanName);
        return bean;
    }

    /** The only stop for a {@code FactoryBean}'s product. */
    @Override
    public Object postProcessAfterInitialization(Object bean, @Nullable String beanName) {
        if (!isTestInstance(beanName)) {
            verification.saw(bean, String.valueOf(beanName));
        }
        BeanPlans current = bind(bean, beanName);
        BeanPlans original = current == null ? null : underWay.putIfAbsent(Creation.of(beanName), current);
        if (current != null && original != null && original != current) {
            original.bean().decoratedBy(current.bean());
        }
        Stream.of(current, underWay.get(Creation.of(beanName)))
                .filter(Objects::nonNull)
                .forEach(plans -> plans.bean().initialised());
        follow(bean, beanName);
        beforeProxying(bean, beanName);
        return bean;
    }

    void beforeProxyingType(Class<?> beanClass, String beanName) {
        policy.beforeProxying(beanClass, beanName, WovenHierarchy.of(beanClass) != null);
    }

    private void begin(Object bean, @Nullable String beanName) {
        BeanPlans plans = bind(bean, beanName);
        if (plans != null) {
            underWay.put(Creation.of(beanName), plans);
        } else if (!underWay.isEmpty()) {
            underWay.remove(Creation.of(beanName));
        }
        if (plans != null || bean instanceof FactoryBean || bean instanceof SpringProxy) {
            watchers.install();
        }
    }

    private void beforeProxying(Object bean, @Nullable String beanName) {
        BeanPlans plans = BeanPlans.of(bean);
        if (plans != null
                && !plans.bean().isObserved()
                && beanName != null
                && beanFactory instanceof AbstractBeanFactory factory
                && policy.cannotBeProxied(bean.getClass(), beanName)) {
            ProxyStandIn.install(factory, plans.bean(), beanName);
        }
        if (verification.canProxyYet()) {
            policy.beforeProxying(
                    bean.getClass(), beanName, plans != null && plans.bean().contextIfOpen() == context);
        }
    }

    private void follow(Object result, @Nullable String beanName) {
        Creation creation = Creation.of(beanName);
        BeanPlans behind = bindings.follow(result, underWay.get(creation));
        if (behind != null) {
            underWay.put(creation, behind);
        }
    }

    private void finish(@Nullable String beanName) {
        policy.afterProxying(beanName);
        BeanPlans plans = underWay.remove(Creation.of(beanName));
        if (plans != null) {
            plans.reportAspectsMissedAtStart();
        }
    }

    private @Nullable BeanPlans bind(Object bean, @Nullable String beanName) {
        return bindings.bind(bean, isTestInstance(beanName) ? BoundBean.Kind.TEST_INSTANCE : BoundBean.Kind.BEAN);
    }

    /** The test framework initialises test instances under this suffix, to keep proxies off them. */
    private static boolean isTestInstance(@Nullable String beanName) {
        return beanName != null && beanName.endsWith(AutowireCapableBeanFactory.ORIGINAL_INSTANCE_SUFFIX);
    }
}
