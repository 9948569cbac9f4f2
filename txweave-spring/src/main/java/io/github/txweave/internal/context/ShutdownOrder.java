package io.github.txweave.internal.context;

import io.github.txweave.internal.runtime.WovenContext;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.TransactionManager;

/** Keeps transaction managers, and the pools behind them, open for destroy callbacks that now use them. */
final class ShutdownOrder {
    private ShutdownOrder() {}

    /** Call it as the context closes: declared any earlier, a dependency would also affect how beans are created. */
    static void destroyWovenBeansFirst(ConfigurableListableBeanFactory beanFactory) {
        String[] managers = beanFactory.getBeanNamesForType(TransactionManager.class, false, false);
        Set<String> neededByManagers = new HashSet<>();
        for (String manager : managers) {
            collectDependencies(beanFactory, manager, neededByManagers);
        }
        for (String name : beanFactory.getSingletonNames()) {
            Object bean = beanFactory.getSingleton(name);
            if (bean != null && !neededByManagers.contains(name) && WovenContext.hasDestroyCallback(bean)) {
                Arrays.stream(managers).forEach(manager -> beanFactory.registerDependentBean(manager, name));
            }
        }
    }

    private static void collectDependencies(
            ConfigurableListableBeanFactory beanFactory, String name, Set<String> found) {
        if (found.add(name)) {
            Arrays.stream(beanFactory.getDependenciesForBean(name))
                    .forEach(next -> collectDependencies(beanFactory, next, found));
        }
    }
}
