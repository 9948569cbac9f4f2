package io.github.txweave.internal.binding;

import io.github.txweave.internal.advice.Proxies;
import io.github.txweave.internal.log.Unavailable;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** One method of one bean. Compared by identity. */
public final class BeanMethod {
    private final BoundBean bean;
    private final Method method;
    private final boolean bySuper;
    private volatile @Nullable MethodAdvice advice;
    private volatile @Nullable WholeChain withTransaction;
    private volatile @Nullable WholeChain withoutTransaction;

    BeanMethod(BoundBean bean, Method method, boolean bySuper) {
        this.bean = bean;
        this.method = method;
        this.bySuper = bySuper;
    }

    public BoundBean bean() {
        return bean;
    }

    public Method method() {
        return method;
    }

    /** What the bean's advisors have for the method at this moment. Throws {@link Unavailable} when they cannot say. */
    public MethodAdvice advice() {
        Proxies proxies = bean.proxies();
        MethodAdvice known = advice;
        if (known == null || !known.isCurrent(proxies)) {
            known = new MethodAdvice(bean.context(), proxies, method, bean.targetClass(), bySuper);
            advice = known;
        }
        return known;
    }

    public @Nullable WholeChain wholeChain(boolean transactional) {
        return transactional ? withTransaction : withoutTransaction;
    }

    public void keep(WholeChain chain, boolean transactional) {
        if (transactional) {
            withTransaction = chain;
        } else {
            withoutTransaction = chain;
        }
    }

    void release() {
        withTransaction = null;
        withoutTransaction = null;
        advice = null;
    }
}
