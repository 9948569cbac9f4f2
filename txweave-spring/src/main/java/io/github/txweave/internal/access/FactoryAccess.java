package io.github.txweave.internal.access;

import java.lang.reflect.Field;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.util.ReflectionUtils;

/** What a bean factory knows about its own state. It publishes no event when it cleans up after a failed start. */
public final class FactoryAccess {
    private static final Field DESTROYING =
            Members.field(DefaultSingletonBeanRegistry.class, "singletonsCurrentlyInDestruction");
    private static final Field DISPOSABLES = Members.field(DefaultSingletonBeanRegistry.class, "disposableBeans");

    private static final Field SUPPRESSED = Members.field(DefaultSingletonBeanRegistry.class, "suppressedExceptions");

    /** Before Spring 6.2 it is a monitor, which cannot be asked. */
    private static final @Nullable Field LOCK =
            ReflectionUtils.findField(DefaultSingletonBeanRegistry.class, "singletonLock", Lock.class) == null
                    ? null
                    : Members.field(DefaultSingletonBeanRegistry.class, "singletonLock");

    private FactoryAccess() {}

    /** Whether another thread holds the lock under which singletons, and the products of factory beans, are made. */
    public static boolean isLockedElsewhere(BeanFactory factory) {
        return LOCK != null
                && factory instanceof DefaultSingletonBeanRegistry
                && ReflectionUtils.getField(LOCK, factory) instanceof ReentrantLock lock
                && lock.isLocked()
                && !lock.isHeldByCurrentThread();
    }

    /** Has the factory put the failures that it passes over in the set, until the result is run. */
    public static Runnable collectSuppressed(BeanFactory factory, Set<Exception> into) {
        if (!(factory instanceof DefaultSingletonBeanRegistry)) {
            return () -> {};
        }
        Object before = ReflectionUtils.getField(SUPPRESSED, factory);
        ReflectionUtils.setField(SUPPRESSED, factory, into);
        return () -> ReflectionUtils.setField(SUPPRESSED, factory, before);
    }

    public static boolean isDestroying(BeanFactory factory) {
        return factory instanceof DefaultSingletonBeanRegistry
                && Boolean.TRUE.equals(ReflectionUtils.getField(DESTROYING, factory));
    }

    /** The beans to destroy, which the factory takes from the end. Hold the map's monitor while using it. */
    public static Map<String, DisposableBean> disposablesOf(DefaultSingletonBeanRegistry factory) {
        return Members.map(DISPOSABLES, factory);
    }
}
