package io.github.txweave.internal.lifecycle;

import io.github.txweave.internal.access.FactoryAccess;
import io.github.txweave.internal.access.ManagerAccess;
import io.github.txweave.internal.log.Unavailable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** The one place that decides whether a bean that a new transaction needs can be had safely now. */
public final class Availability {
    private final ConfigurableListableBeanFactory beanFactory;
    private final Creations creations;
    private final Set<String> destroyed = ConcurrentHashMap.newKeySet();
    private volatile boolean allManagersExist;

    public Availability(ConfigurableListableBeanFactory beanFactory, Creations creations) {
        this.beanFactory = beanFactory;
        this.creations = creations;
    }

    public boolean isClosing() {
        return FactoryAccess.isDestroying(beanFactory);
    }

    public void destroying(String beanName) {
        if (isClosing()) {
            destroyed.add(beanName);
        }
    }

    /** Returns once the manager that the interceptor will choose exists, or else throws {@link Unavailable}. */
    public void requireManager(
            TransactionInterceptor interceptor, Supplier<@Nullable TransactionAttribute> attribute, Class<?> target) {
        if (allManagersExist && !isClosing()) {
            return;
        }
        List<String> managers = List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(
                beanFactory, TransactionManager.class, true, false));
        if (managers.stream().allMatch(this::isReady)) {
            allManagersExist = true;
            return;
        }
        TransactionAttribute wanted = attribute.get();
        List<String> candidates = new ManagerCandidates(beanFactory, managers).of(interceptor, wanted, target);
        if (!candidates.stream().allMatch(this::isReady)) {
            obtain(candidates, () -> Optional.ofNullable(ManagerAccess.chosenBy(interceptor, wanted, target)));
        }
    }

    /** The same for a bean that Spring will fetch by name, such as an aspect. */
    public void require(String beanName) {
        if (!isReady(beanName)) {
            obtain(List.of(beanName), () -> beanFactory.getBean(beanName));
        }
    }

    /** Runs code that fetches the named beans, or else throws {@link Unavailable}. */
    public <T> T obtain(List<String> beanNames, Supplier<T> fetch) {
        List<ConfigurableListableBeanFactory> owners = new ArrayList<>();
        for (String name : beanNames) {
            ConfigurableListableBeanFactory owner = isReady(name) ? null : ownerOf(name);
            if (owner == null) {
                continue;
            }
            if (isClosing() || FactoryAccess.isDestroying(owner)) {
                throw new Unavailable(
                        "the context is closing, and the bean '" + name + "' is destroyed or was never created",
                        "Make the calling bean depend on it, for example with @DependsOn");
            }
            creations.awaitOtherThreads();
            if (owner.isCurrentlyInCreation(name)) {
                throw Unavailable.inCreation(name);
            }
            owners.add(owner);
        }
        return owners.isEmpty() ? fetch.get() : creations.attempt(owners, fetch);
    }

    /** Only a singleton can be half built, be waited for, or have been destroyed. */
    private boolean isReady(String beanName) {
        if (beanFactory.containsSingleton(beanName)) {
            return !destroyed.contains(beanName);
        }
        String name = BeanFactoryUtils.transformedBeanName(beanName);
        ConfigurableListableBeanFactory owner = ownerOf(name);
        return owner == null
                || owner.containsSingleton(name)
                || !owner.getMergedBeanDefinition(name).isSingleton();
    }

    private @Nullable ConfigurableListableBeanFactory ownerOf(String beanName) {
        BeanFactory current = beanFactory;
        while (current instanceof ConfigurableListableBeanFactory factory) {
            if (factory.containsBeanDefinition(beanName)) {
                return factory;
            }
            current = factory.getParentBeanFactory();
        }
        return null;
    }
}
