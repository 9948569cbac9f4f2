package io.github.txweave.internal.lifecycle;

import io.github.txweave.internal.access.FactoryAccess;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;
import org.springframework.transaction.TransactionManager;

/**
 * Has transaction managers, and all that they depend on, destroyed after the beans that may still call a woven method.
 * The order is set as each manager is created, so it also holds after a failed start.
 */
public final class ShutdownOrder {
    private final ConfigurableListableBeanFactory beanFactory;
    private final Set<String> possibleCallers = ConcurrentHashMap.newKeySet();
    private final Set<String> keptForLast = ConcurrentHashMap.newKeySet();
    private volatile boolean wovenBeansExist;

    public ShutdownOrder(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    public void wovenBeanExists() {
        wovenBeansExist = true;
    }

    /**
     * A bean that is older than every woven one keeps its place. It may be a database server that the pool
     * needs without saying so.
     */
    public void created(String beanName, Object bean) {
        if (!beanFactory.containsBeanDefinition(beanName)) {
            return;
        }
        if (wovenBeansExist) {
            possibleCallers.add(beanName);
        }
        boolean last = keptForLast.remove(beanName) || bean instanceof TransactionManager;
        if (last && beanFactory instanceof DefaultSingletonBeanRegistry registry) {
            keepWithDependencies(beanName);
            Map<String, DisposableBean> disposables = FactoryAccess.disposablesOf(registry);
            synchronized (disposables) {
                // Spring registers this bean only after this. Its entry then takes this one's place.
                disposables.putIfAbsent(beanName, () -> {});
                for (String name : List.copyOf(disposables.keySet())) {
                    if (possibleCallers.contains(name) && !keptForLast.contains(name)) {
                        disposables.put(name, disposables.remove(name));
                    }
                }
            }
        }
    }

    private void keepWithDependencies(String beanName) {
        if (keptForLast.add(beanName)) {
            Arrays.stream(beanFactory.getDependenciesForBean(beanName)).forEach(this::keepWithDependencies);
        }
    }
}
