package io.github.txweave.internal.runtime;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.interceptor.TransactionalProxy;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** All that txweave holds for one application context. */
public final class WovenContext {
    private final ApplicationContext applicationContext;
    private final boolean enabled;
    private final Map<Key, BeanType> types = new ConcurrentHashMap<>();
    private final Map<Class<?>, Boolean> visible = new ConcurrentHashMap<>();
    private volatile @Nullable Supplier<TransactionAdvice> advice;
    private volatile @Nullable Thread refreshingThread = Thread.currentThread();

    private WovenContext(ApplicationContext applicationContext, boolean enabled) {
        this.applicationContext = applicationContext;
        this.enabled = enabled;
    }

    /** Counts the context as live until {@link #close}. */
    public static WovenContext open(ApplicationContext applicationContext, boolean enabled) {
        WovenContext context = new WovenContext(applicationContext, enabled);
        LiveContexts.add(context);
        return context;
    }

    public static boolean hasWovenMethods(Class<?> beanClass) {
        return WovenHierarchy.of(beanClass) != null;
    }

    public static boolean isWoven(Class<?> type) {
        return WovenClass.of(type) != null;
    }

    public static List<Class<?>> selfAndSupertypes(Class<?> type) {
        return Overrides.selfAndSupertypes(type);
    }

    /** Whether the bean, or its proxy's target, is woven and may run code when it is destroyed. */
    public static boolean hasDestroyCallback(Object bean) {
        Object target = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean);
        Binding binding = Bindings.find(target);
        return binding != null
                && Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(
                                target.getClass(), ReflectionUtils.USER_DECLARED_METHODS))
                        .anyMatch(method -> binding.type().isDestroyMethod(method.getName())
                                || (method.getParameterCount() == 0 && Declarations.isPreDestroy(method)));
    }

    public static boolean isOpenFor(ApplicationContext applicationContext) {
        return LiveContexts.of(applicationContext) != null;
    }

    /** The advice is asked for at a method's first call, since creating it may create the transaction manager. */
    public void useAdvice(Supplier<TransactionAdvice> advice) {
        this.advice = advice;
    }

    public void refreshed() {
        refreshingThread = null;
    }

    /**
     * Makes the object's woven methods use this context, unless another live one has it already.
     *
     * @param testInstance whether the test framework runs this object's test methods in transactions of its own
     * @return whether the object has woven methods and belongs to this context
     */
    public boolean bind(Object bean, boolean testInstance) {
        WovenHierarchy hierarchy = WovenHierarchy.of(bean.getClass());
        if (hierarchy == null || AopUtils.isCglibProxy(bean)) {
            return false;
        }
        Binding existing = Bindings.find(bean);
        WovenContext owner = existing == null ? null : existing.type().context();
        if (owner == null) {
            Bindings.put(bean, hierarchy, new Binding(type(bean.getClass(), testInstance, hierarchy)));
        }
        return owner == null || owner == this;
    }

    /** From now on, a call by the container is a call like any other. */
    public void initialised(Object bean) {
        Binding binding = Bindings.find(bean);
        if (binding != null) {
            binding.initialised();
        }
    }

    public void addDestroyMethod(Class<?> beanClass, String name) {
        WovenHierarchy hierarchy = WovenHierarchy.of(beanClass);
        if (hierarchy != null) {
            type(beanClass, false, hierarchy).addDestroyMethod(name);
        }
    }

    public void close() {
        LiveContexts.remove(this);
        types.values().forEach(BeanType::release);
        types.clear();
        visible.clear();
        advice = null;
        refreshingThread = null;
        Bindings.forgetClosed();
    }

    ApplicationContext applicationContext() {
        return applicationContext;
    }

    boolean isEnabled() {
        return enabled;
    }

    boolean managesTransactions() {
        return advice != null;
    }

    boolean isRefreshingOnThisThread() {
        return refreshingThread == Thread.currentThread();
    }

    boolean canSee(Class<?> type) {
        return visible.computeIfAbsent(type, key -> ClassUtils.isVisible(key, applicationContext.getClassLoader()));
    }

    /** Null when the context has none. It may create beans, and so fail. */
    @Nullable
    TransactionAdvice advice() {
        Supplier<TransactionAdvice> supplier = advice;
        return supplier == null ? null : supplier.get();
    }

    boolean isRefreshing() {
        return refreshingThread != null;
    }

    /** Whether an object of this very class has been bound. */
    public boolean knows(Class<?> beanClass) {
        return types.containsKey(new Key(beanClass, BeanType.Kind.BEAN));
    }

    BeanType staticMethodsOf(Class<?> owner) {
        return types.computeIfAbsent(
                new Key(owner, null),
                key -> new BeanType(this, owner, BeanType.Kind.BEAN, List.of(WovenClass.require(owner))));
    }

    private BeanType type(Class<?> beanClass, boolean testInstance, WovenHierarchy hierarchy) {
        BeanType.Kind kind = testInstance
                ? BeanType.Kind.TEST_INSTANCE
                : TransactionalProxy.class.isAssignableFrom(beanClass)
                        ? BeanType.Kind.TRANSACTIONAL_PROXY
                        : BeanType.Kind.BEAN;
        return types.computeIfAbsent(
                new Key(beanClass, kind), key -> new BeanType(this, beanClass, kind, hierarchy.classes()));
    }

    /** The kind is null for a class's static methods. */
    private record Key(Class<?> type, BeanType.@Nullable Kind kind) {}
}
