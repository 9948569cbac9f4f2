package io.github.txweave.internal.binding;

import io.github.txweave.internal.advice.Proxies;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.log.Unavailable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.AdvisedSupport;

/** What txweave knows of one object. It never refers to the object, so a Mockito spy's copy of it works as well. */
public final class BoundBean {
    private final WovenHierarchy hierarchy;
    private final Class<?> targetClass;
    private final Kind kind;
    private final boolean observed;
    private final Map<Method, BeanMethod> methods = new ConcurrentHashMap<>();
    private final Map<Method, BeanMethod> superMethods = new ConcurrentHashMap<>();
    private volatile @Nullable WovenContext context;
    private volatile Proxies proxies = Proxies.NONE;
    private volatile @Nullable BoundBean decorator;
    private volatile boolean decorates;
    private volatile boolean initialising;

    /** {@code targetClass} is the class that Spring's advice takes the object for. */
    public BoundBean(WovenContext context, WovenHierarchy hierarchy, Class<?> targetClass, Kind kind) {
        this.context = context;
        this.hierarchy = hierarchy;
        this.targetClass = targetClass;
        this.kind = kind;
        this.observed = context.settings().observes(targetClass);
        this.initialising = kind != Kind.STATIC;
        context.add(this);
    }

    public WovenHierarchy hierarchy() {
        return hierarchy;
    }

    public Class<?> targetClass() {
        return targetClass;
    }

    public Kind kind() {
        return kind;
    }

    /** Whether it is to behave as if it were not woven. */
    public boolean isObserved() {
        return observed;
    }

    /** Null once the context is closed. */
    public @Nullable WovenContext contextIfOpen() {
        return context;
    }

    /** Throws {@link Unavailable} once the context is closed. */
    public WovenContext context() {
        WovenContext open = context;
        if (open == null) {
            throw new Unavailable("its bean's context is closed", "Stop the caller before the context closes");
        }
        return open;
    }

    public boolean isInitialising() {
        return initialising;
    }

    /** From now on, a call by the container is a call like any other. */
    public void initialised() {
        initialising = false;
    }

    public Proxies proxies() {
        Proxies known = proxies;
        Proxies current = known.current();
        if (current != known) {
            proxies = current;
        }
        return current;
    }

    public void addProxy(Object proxy, AdvisedSupport configuration) {
        proxies = proxies.within(proxy, configuration);
    }

    /** For a bean that has no proxy, the advisors that it would have had. */
    public void standIn(List<Advisor> advisors) {
        AdvisedSupport configuration = new AdvisedSupport();
        configuration.setPreFiltered(true);
        configuration.addAdvisors(advisors);
        proxies = proxies.within(null, configuration);
    }

    /** The woven object that a post-processor has put between this one and its proxy, if any. */
    public @Nullable BoundBean decorator() {
        return decorator;
    }

    public void decoratedBy(BoundBean outer) {
        decorator = outer;
        outer.decorates = true;
    }

    public boolean isDecorator() {
        return decorates;
    }

    /** The same object for a method, for all that it overrides and for its bridges. */
    public BeanMethod method(Method called) {
        return methods.computeIfAbsent(hierarchy.implementation(called), key -> new BeanMethod(this, key, false));
    }

    /** An overridden method, as {@code super} reaches it. */
    public BeanMethod superMethod(Method overridden) {
        return superMethods.computeIfAbsent(overridden, key -> new BeanMethod(this, key, true));
    }

    void release() {
        context = null;
        proxies = Proxies.NONE;
        methods.values().forEach(BeanMethod::release);
        superMethods.values().forEach(BeanMethod::release);
    }

    /** How the object came to the context. */
    public enum Kind {
        BEAN,
        /** The test framework opens the transactions of test methods, and of the annotation on the class. */
        TEST_INSTANCE,
        /** A proxy with transaction advice of its own, such as a Spring Data repository. Only private methods miss it. */
        TRANSACTIONAL_PROXY,
        /** It had its dependencies injected, but no context initialised it. */
        ONLY_AUTOWIRED,
        /** No object: the static methods of a class. */
        STATIC
    }
}
