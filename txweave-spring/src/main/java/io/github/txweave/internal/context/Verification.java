package io.github.txweave.internal.context;

import io.github.txweave.internal.binding.Settings;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.log.Reports;
import io.github.txweave.internal.verify.StartupCheck;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.framework.autoproxy.AbstractAutoProxyCreator;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.util.ClassUtils;

/** Feeds a context's bean classes to the {@link StartupCheck}. */
final class Verification {
    private static final String BOOT_APPLICATION = "org.springframework.boot.SpringBootConfiguration";

    private final ConfigurableListableBeanFactory beanFactory;
    private final StartupCheck check;
    private final Set<Class<?>> beanClasses = ConcurrentHashMap.newKeySet();
    private volatile boolean finished;
    private volatile boolean canProxy;

    /** {@code requestedBy} names the class with {@code @EnableTxWeave}, if there is one. */
    Verification(
            ConfigurableListableBeanFactory beanFactory,
            Settings.Verify mode,
            boolean transactional,
            @Nullable String requestedBy) {
        this.beanFactory = beanFactory;
        this.finished = mode == Settings.Verify.OFF;
        ClassLoader loader = Objects.requireNonNullElse(
                beanFactory.getBeanClassLoader(), getClass().getClassLoader());
        List<Class<?>> anchors = new ArrayList<>();
        if (requestedBy != null && ClassUtils.isPresent(requestedBy, loader)) {
            anchors.add(ClassUtils.resolveClassName(requestedBy, loader));
        }
        for (String name : beanFactory.getBeanDefinitionNames()) {
            if (beanFactory.getBeanDefinition(name) instanceof AnnotatedGenericBeanDefinition definition
                    && definition.hasBeanClass()
                    && definition.getMetadata().isAnnotated(BOOT_APPLICATION)) {
                anchors.add(definition.getBeanClass());
            }
        }
        this.check = new StartupCheck(mode, transactional, loader, anchors);
        for (String name : beanFactory.getSingletonNames()) {
            Object early = beanFactory.containsBeanDefinition(name) ? beanFactory.getSingleton(name) : null;
            if (early != null) {
                check.reportTooEarly(name, ClassUtils.getUserClass(early));
            }
        }
    }

    /** Called before the bean is proxied: for a final class that fails, with no word of weaving. */
    void saw(Object bean, String beanName) {
        Class<?> type = ClassUtils.getUserClass(bean);
        if (!finished && !canProxyYet() && WovenHierarchy.of(type) == null) {
            check.reportTooEarly(beanName, type);
        }
        if (!finished && beanClasses.add(type) && Modifier.isFinal(type.getModifiers())) {
            check.checkFinal(type);
        }
    }

    /** False while the post-processors that come before the auto-proxy creator, and their dependencies, are created. */
    boolean canProxyYet() {
        if (!canProxy) {
            canProxy = !(beanFactory instanceof AbstractBeanFactory factory)
                    || factory.getBeanPostProcessors().stream().anyMatch(AbstractAutoProxyCreator.class::isInstance);
        }
        return canProxy;
    }

    /** Adds the beans that are not created yet, as far as their definitions tell their classes. */
    void finish() {
        if (finished) {
            return;
        }
        finished = true;
        for (String name : beanFactory.getBeanDefinitionNames()) {
            boolean pending = !beanFactory.containsSingleton(name)
                    && !beanFactory.getBeanDefinition(name).isAbstract();
            Class<?> type = pending ? predictType(beanFactory, name) : null;
            if (type != null) {
                beanClasses.add(ClassUtils.getUserClass(type));
            }
        }
        try {
            check.check(beanClasses);
        } finally {
            beanClasses.clear();
        }
    }

    void reportIdlePatterns(@Nullable NamePatterns observed) {
        if (observed != null) {
            List<String> names = Stream.of(beanFactory.getBeanDefinitionNames())
                    .map(name -> classOf(beanFactory, name))
                    .filter(Objects::nonNull)
                    .map(type -> type.getName().replace('.', '/'))
                    .toList();
            observed.unmatched(names)
                    .forEach(
                            pattern -> Reports.LOG.warn(
                                    "txweave.observe has the pattern " + pattern
                                            + ", which matches no bean. The beans that it was meant for are active. Write it as in com.acme.**"));
        }
    }

    /** The bean's own class, behind any proxy. Null when that cannot be told without creating it. */
    static @Nullable Class<?> classOf(ConfigurableListableBeanFactory beanFactory, String beanName) {
        Object bean = beanFactory.getSingleton(beanName);
        Class<?> type = bean != null && !(bean instanceof FactoryBean)
                ? AopProxyUtils.ultimateTargetClass(bean)
                : beanFactory.getBeanDefinition(beanName).isAbstract() ? null : predictType(beanFactory, beanName);
        return type == null ? null : ClassUtils.getUserClass(type);
    }

    static @Nullable Class<?> predictType(BeanFactory beanFactory, String beanName) {
        try {
            return beanFactory.getType(beanName, false);
        } catch (BeansException | LinkageError unloadable) {
            // Spring lets a lazy bean's class be missing until the bean is asked for.
            return null;
        }
    }
}
