package io.github.txweave.internal.access;

import java.lang.reflect.Field;
import java.util.Map;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.util.ReflectionUtils;

/** What a bean factory knows about its own shutdown. It publishes no event when it cleans up after a failed start. */
public final class FactoryAccess {
    private static final Field DESTROYING =
            Members.field(DefaultSingletonBeanRegistry.class, "singletonsCurrentlyInDestruction");
    private static final Field DISPOSABLES = Members.field(DefaultSingletonBeanRegistry.class, "disposableBeans");

    private FactoryAccess() {}

    public static boolean isDestroying(BeanFactory factory) {
        return factory instanceof DefaultSingletonBeanRegistry
                && Boolean.TRUE.equals(ReflectionUtils.getField(DESTROYING, factory));
    }

    /** The beans to destroy, which the factory takes from the end. Hold the map's monitor while using it. */
    public static Map<String, DisposableBean> disposablesOf(DefaultSingletonBeanRegistry factory) {
        return Members.map(DISPOSABLES, factory);
    }
}
