package io.github.txweave.internal.lifecycle;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.access.FactoryAccess;
import io.github.txweave.internal.log.Unavailable;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.core.NestedExceptionUtils;

/** Follows which thread is creating which singleton, and lets txweave create a bean only where that harms none of them. */
public final class Creations {
    /** Long enough for most lazy beans. The other thread may be waiting for this one, so there has to be an end. */
    private static final Duration PATIENCE = Duration.ofSeconds(1);

    private final ConfigurableListableBeanFactory beanFactory;
    private final Map<String, Thread> creators = new ConcurrentHashMap<>();
    private final Set<String> handedOutEarly = ConcurrentHashMap.newKeySet();

    /** Beans that an attempt has run into. Another attempt would only repeat its work while they are unfinished. */
    private final Set<String> obstacles = ConcurrentHashMap.newKeySet();

    private final Map<Thread, Attempt> attempts = new ConcurrentHashMap<>();

    private volatile @Nullable Thread startingThread = Thread.currentThread();

    public Creations(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    public void began(String beanName) {
        refuseIfBeanWasPassedOver();
        if (beanFactory.containsBeanDefinition(beanName) && beanFactory.isCurrentlyInCreation(beanName)) {
            creators.put(beanName, Thread.currentThread());
        }
    }

    public void finished(String beanName) {
        creators.remove(beanName);
        refuseIfBeanWasPassedOver();
    }

    /** A circular reference is about to get the unfinished bean. If txweave brought that about, it is refused. */
    public void handingOutEarly(String beanName) {
        Attempt attempt = attempts.get(Thread.currentThread());
        if (attempt != null && attempt.unfinished().contains(beanName)) {
            obstacles.add(beanName);
            // Not Spring's own exception for a cycle, which getBeansOfType would swallow.
            throw Unavailable.inCreation(beanName);
        }
        handedOutEarly.add(beanName);
    }

    public void singletonsInstantiated() {
        startingThread = null;
    }

    /** Runs code that may create beans of the given factories, if that is safe now. */
    <T> T attempt(Collection<ConfigurableListableBeanFactory> owners, Supplier<T> creation) {
        for (ConfigurableListableBeanFactory owner : owners) {
            List<String> inAncestor = owner == beanFactory ? List.of() : unfinished(owner);
            if (!inAncestor.isEmpty()) {
                throw Unavailable.inCreation(inAncestor.get(0));
            }
        }
        awaitOtherThreads();
        List<String> unfinished = unfinished(beanFactory);
        if (unfinished.isEmpty()) {
            return creation.get();
        }
        for (String name : unfinished) {
            // Spring gives a bean's early reference out again unasked. And a bean that is created while the
            // post-processors or advisors are would miss some of them.
            if (obstacles.contains(name) || handedOutEarly.contains(name) || shapesOtherBeans(name)) {
                throw Unavailable.inCreation(name);
            }
        }
        Attempt attempt = new Attempt(unfinished, new LinkedHashSet<>());
        Attempt outer = attempts.put(Thread.currentThread(), attempt);
        Runnable stopCollecting = FactoryAccess.collectSuppressed(beanFactory, attempt.suppressed());
        try {
            return creation.get();
        } catch (BeansException failure) {
            throw explain(failure, unfinished);
        } finally {
            stopCollecting.run();
            attempts.compute(Thread.currentThread(), (thread, own) -> outer);
        }
    }

    /** Returns when no other thread is creating a singleton, since this one would have to wait for its lock. */
    void awaitOtherThreads() {
        Thread starting = startingThread;
        if (starting != null && starting != Thread.currentThread()) {
            throw busy();
        }
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        for (String other; (other = creationElsewhere()) != null || FactoryAccess.isLockedElsewhere(beanFactory); ) {
            if ((other != null && (starting != null || obstacles.contains(other)))
                    || System.nanoTime() - deadline > 0) {
                obstacles.addAll(other == null ? List.of() : List.of(other));
                throw busy();
            }
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** {@code getBeansOfType} leaves out a bean that is in its constructor, so the bean that asked would lack it. */
    private void refuseIfBeanWasPassedOver() {
        Attempt attempt = attempts.get(Thread.currentThread());
        for (Exception suppressed : attempt == null ? Set.<Exception>of() : attempt.suppressed()) {
            if (NestedExceptionUtils.getMostSpecificCause(suppressed) instanceof BeanCurrentlyInCreationException cycle
                    && requireNonNull(attempt).unfinished().contains(cycle.getBeanName())) {
                obstacles.add(cycle.getBeanName());
                throw Unavailable.inCreation(requireNonNull(cycle.getBeanName()));
            }
        }
    }

    private @Nullable String creationElsewhere() {
        // A creation that failed has left its entry behind.
        return creators.entrySet().stream()
                .filter(each -> each.getValue() != Thread.currentThread() && isUnfinished(beanFactory, each.getKey()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    private Unavailable explain(BeansException failure, List<String> unfinished) {
        Throwable cause = failure.getMostSpecificCause();
        if (cause instanceof Unavailable refused) {
            return refused;
        }
        if (cause instanceof BeanCurrentlyInCreationException cycle && unfinished.contains(cycle.getBeanName())) {
            obstacles.add(cycle.getBeanName());
            return Unavailable.inCreation(requireNonNull(cycle.getBeanName()));
        }
        return Unavailable.because(failure);
    }

    private boolean shapesOtherBeans(String beanName) {
        Class<?> type = beanFactory
                .getMergedBeanDefinition(beanName)
                .getResolvableType()
                .resolve(Object.class);
        return BeanPostProcessor.class.isAssignableFrom(type)
                || BeanFactoryPostProcessor.class.isAssignableFrom(type)
                || Advisor.class.isAssignableFrom(type);
    }

    private static Unavailable busy() {
        return new Unavailable(
                "its transaction manager or advice does not exist yet, and creating it could wait for ever on another"
                        + " thread that is creating beans",
                "Create the manager first, for example with @DependsOn");
    }

    private static List<String> unfinished(ConfigurableListableBeanFactory factory) {
        return Arrays.stream(factory.getBeanDefinitionNames())
                .filter(name -> isUnfinished(factory, name))
                .toList();
    }

    private static boolean isUnfinished(ConfigurableListableBeanFactory factory, String beanName) {
        return factory instanceof DefaultSingletonBeanRegistry registry
                && registry.isSingletonCurrentlyInCreation(beanName);
    }

    /**
     * One thread's try at creating a bean ahead of its turn.
     *
     * @param unfinished the beans that were in creation when it began
     * @param suppressed the failures that Spring has passed over since
     */
    private record Attempt(List<String> unfinished, Set<Exception> suppressed) {}
}
