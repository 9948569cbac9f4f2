package io.github.txweave.internal.access;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AbstractAdvisingBeanPostProcessor;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.framework.autoproxy.AbstractAdvisorAutoProxyCreator;
import org.springframework.aop.framework.autoproxy.AbstractAutoProxyCreator;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.core.SpringVersion;
import org.springframework.transaction.interceptor.AbstractFallbackTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.util.ReflectionUtils;

/** Finds Spring's private and protected members. */
public final class Members {
    /** The classes that have them, for reflection hints. */
    public static final List<Class<?>> OWNERS = List.of(
            AdvisedSupport.class,
            AbstractAdvisorAutoProxyCreator.class,
            AbstractAutoProxyCreator.class,
            AbstractAdvisingBeanPostProcessor.class,
            DefaultSingletonBeanRegistry.class,
            TransactionAspectSupport.class,
            AbstractFallbackTransactionAttributeSource.class,
            AbstractPlatformTransactionManager.class);

    private Members() {}

    static Method method(Class<?> owner, String name, Class<?>... parameters) {
        Method method = ReflectionUtils.findMethod(owner, name, parameters);
        if (method == null) {
            throw missing(owner, name);
        }
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    static Field field(Class<?> owner, String name) {
        Field field = ReflectionUtils.findField(owner, name);
        if (field == null) {
            throw missing(owner, name);
        }
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    static boolean isTrue(Method method, Object receiver, @Nullable Object... arguments) {
        return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(method, receiver, arguments));
    }

    @SuppressWarnings("unchecked")
    static <K, V> Map<K, V> map(Field field, Object owner) {
        return (Map<K, V>) requireNonNull(ReflectionUtils.getField(field, owner));
    }

    private static IllegalStateException missing(Class<?> owner, String name) {
        return new IllegalStateException("txweave needs " + owner.getName() + "#" + name + ", which Spring "
                + SpringVersion.getVersion() + " does not have. Upgrade txweave, or set txweave.enabled=false.");
    }
}
