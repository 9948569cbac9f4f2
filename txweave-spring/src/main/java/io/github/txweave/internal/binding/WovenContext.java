package io.github.txweave.internal.binding;

import io.github.txweave.internal.advice.AttributeLookup;
import io.github.txweave.internal.advice.ContextAdvisors;
import io.github.txweave.internal.advice.OpenTransactions;
import io.github.txweave.internal.format.Declarations;
import io.github.txweave.internal.lifecycle.Availability;
import io.github.txweave.internal.observe.Tallies;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.EmbeddedValueResolver;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringValueResolver;

/** All that txweave holds for one application context. */
public final class WovenContext {
    private final ApplicationContext applicationContext;
    private final Settings settings;
    private final Availability availability;
    private final ContextAdvisors advisors;
    private final StringValueResolver placeholders;
    private final AnnotationTransactionAttributeSource annotations = new AnnotationTransactionAttributeSource(false);
    private final Tallies tallies = new Tallies();
    private final OpenTransactions openTransactions;
    private final Set<BoundBean> beans = Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    private final Map<Class<?>, Boolean> visible = new ConcurrentHashMap<>();
    private final Map<Class<?>, Set<String>> destroyMethods = new ConcurrentHashMap<>();
    private final List<Runnable> closeActions = new CopyOnWriteArrayList<>();
    private volatile @Nullable Thread refreshingThread = Thread.currentThread();

    private WovenContext(
            ApplicationContext applicationContext,
            ConfigurableListableBeanFactory beanFactory,
            Settings settings,
            Availability availability) {
        this.applicationContext = applicationContext;
        this.settings = settings;
        this.availability = availability;
        this.openTransactions = new OpenTransactions(beanFactory);
        this.advisors = new ContextAdvisors(beanFactory);
        this.placeholders = new EmbeddedValueResolver(beanFactory);
        annotations.setEmbeddedValueResolver(placeholders);
    }

    /** Counts the context as live until {@link #close}. */
    public static WovenContext open(
            ApplicationContext applicationContext,
            ConfigurableListableBeanFactory beanFactory,
            Settings settings,
            Availability availability) {
        WovenContext context = new WovenContext(applicationContext, beanFactory, settings, availability);
        LiveContexts.add(context);
        return context;
    }

    public void refreshed() {
        refreshingThread = null;
    }

    /** Beans that outlive the context let go of it. */
    public void close() {
        LiveContexts.remove(this);
        synchronized (beans) {
            beans.forEach(BoundBean::release);
            beans.clear();
        }
        closeActions.forEach(Runnable::run);
        tallies.close(settings.enabled() && settings.observed() != null);
        refreshingThread = null;
    }

    public void onClose(Runnable action) {
        closeActions.add(action);
    }

    public ApplicationContext applicationContext() {
        return applicationContext;
    }

    public Settings settings() {
        return settings;
    }

    public Availability availability() {
        return availability;
    }

    public ContextAdvisors advisors() {
        return advisors;
    }

    public Tallies tallies() {
        return tallies;
    }

    public OpenTransactions openTransactions() {
        return openTransactions;
    }

    /** Reads annotations as Spring does, and is no part of the application. */
    public TransactionAttributeSource annotations() {
        return annotations;
    }

    /** Stands for the context's advisor where that must be neither created nor taught anything. Its advice never runs. */
    Advisor observingAdvisor() {
        TransactionInterceptor idle = new TransactionInterceptor();
        idle.setTransactionAttributeSource(annotations);
        return new TransactionAttributeSourceAdvisor(idle);
    }

    public boolean isRefreshing() {
        return refreshingThread != null;
    }

    public boolean isRefreshingOnThisThread() {
        return refreshingThread == Thread.currentThread();
    }

    /** Whether a failure now could keep the context from starting, or a destroy callback from its last write. */
    public boolean isStartingOrClosing() {
        return isRefreshingOnThisThread() || availability.isClosing();
    }

    public boolean canSee(Class<?> type) {
        return visible.computeIfAbsent(type, key -> ClassUtils.isVisible(key, applicationContext.getClassLoader()));
    }

    public void addDestroyMethod(Class<?> beanClass, String name) {
        destroyMethods
                .computeIfAbsent(beanClass, key -> new CopyOnWriteArraySet<>())
                .add(name);
    }

    public boolean isDestroyMethod(Class<?> beanClass, Method method) {
        return Declarations.isDestroyCallback(method)
                || destroyMethods.getOrDefault(beanClass, Set.of()).contains(method.getName());
    }

    void add(BoundBean bean) {
        beans.add(bean);
    }

    /** Advice that hides its source is taken to read annotations as Spring does. */
    AttributeLookup lookup(Advisor advisor, @Nullable TransactionAttributeSource source) {
        return new AttributeLookup(advisor, source != null ? source : annotations, placeholders);
    }
}
