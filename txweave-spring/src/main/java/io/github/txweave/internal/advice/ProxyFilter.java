package io.github.txweave.internal.advice;

import io.github.txweave.internal.lifecycle.Creation;
import java.io.Serializable;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.ClassFilter;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.framework.autoproxy.ProxyCreationContext;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionAttributeSourceAdvisor;

/** Keeps a transaction advisor from proxying some beans. It is put on an advisor only when there is such a bean. */
public final class ProxyFilter implements ClassFilter, Serializable {
    private final transient ClassFilter original;
    private final transient Set<Class<?>> classes = ConcurrentHashMap.newKeySet();

    /** A class filter is told only the class, and a child context may be asking about a bean that needs its proxy. */
    private final transient Map<Creation, Class<?>> beans = new ConcurrentHashMap<>();

    private transient volatile BooleanSupplier idle = () -> false;

    private ProxyFilter(ClassFilter original) {
        this.original = original;
    }

    /** The advisor has to be one whose pointcut is its attribute source. */
    public static synchronized ProxyFilter on(Advisor advisor) {
        ClassFilter current = ((PointcutAdvisor) advisor).getPointcut().getClassFilter();
        if (current instanceof ProxyFilter installed) {
            return installed;
        }
        ProxyFilter filter = new ProxyFilter(current);
        if (advisor instanceof BeanFactoryTransactionAttributeSourceAdvisor usual) {
            usual.setClassFilter(filter);
        } else {
            ((TransactionAttributeSourceAdvisor) advisor).setClassFilter(filter);
        }
        return filter;
    }

    void passByAllWhile(BooleanSupplier condition) {
        idle = condition;
    }

    void passBy(Class<?> type) {
        classes.add(type);
    }

    /** Passes by the bean that this thread is about to post-process, until the result is run. */
    public Runnable passBy(Class<?> type, @Nullable String beanName) {
        Creation creation = Creation.of(beanName);
        beans.put(creation, type);
        return () -> beans.remove(creation);
    }

    @Override
    public boolean matches(Class<?> type) {
        Creation current = Creation.of(ProxyCreationContext.getCurrentProxiedBeanName());
        return beans.get(current) != type && !classes.contains(type) && original.matches(type) && !idle.getAsBoolean();
    }

    /** Part of the key by which Spring caches proxy classes. */
    @Override
    public String toString() {
        return original.toString();
    }

    private Object writeReplace() {
        return original;
    }
}
