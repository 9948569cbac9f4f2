package io.github.txweave.internal.advice;

import io.github.txweave.internal.access.ManagerAccess;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Tells whether the thread has a transaction on a method's manager. It creates no manager, and takes no connection. */
public final class OpenTransactions {
    private final ConfigurableListableBeanFactory beanFactory;
    private final Map<String, AbstractPlatformTransactionManager> byQualifier = new ConcurrentHashMap<>();
    private volatile @Nullable List<String> managers;

    public OpenTransactions(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    /** Where the manager cannot be told, any transaction counts. */
    public boolean includeThatOf(TransactionAttribute attribute) {
        List<String> names = names();
        if (names.size() < 2) {
            return TransactionSynchronizationManager.isActualTransactionActive();
        }
        String qualifier = Objects.toString(attribute.getQualifier(), "");
        AbstractPlatformTransactionManager manager = byQualifier.get(qualifier);
        if (manager == null) {
            String name = names.stream()
                    .filter(each -> isNamedBy(qualifier, each))
                    .findFirst()
                    .orElse(null);
            if (name != null && !beanFactory.containsSingleton(name)) {
                return false;
            }
            if (name == null
                    || !(beanFactory.getSingleton(name) instanceof AbstractPlatformTransactionManager existing)) {
                return TransactionSynchronizationManager.isActualTransactionActive();
            }
            byQualifier.put(qualifier, existing);
            manager = existing;
        }
        return ManagerAccess.hasTransaction(manager);
    }

    private boolean isNamedBy(String qualifier, String name) {
        return qualifier.isEmpty()
                ? beanFactory.containsBeanDefinition(name)
                        && beanFactory.getBeanDefinition(name).isPrimary()
                : qualifier.equals(name)
                        || List.of(beanFactory.getAliases(name)).contains(qualifier);
    }

    private List<String> names() {
        List<String> known = managers;
        if (known == null) {
            known = List.of(beanFactory.getBeanNamesForType(TransactionManager.class, true, false));
            managers = known;
        }
        return known;
    }
}
