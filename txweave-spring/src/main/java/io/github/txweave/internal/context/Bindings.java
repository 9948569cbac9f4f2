package io.github.txweave.internal.context;

import io.github.txweave.internal.access.ProxyAccess;
import io.github.txweave.internal.advice.TransactionAdvisors;
import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.call.BeanPlans;
import io.github.txweave.internal.call.MarkingChains;
import io.github.txweave.internal.format.BindingSlots;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.runtime.Binding;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.support.AopUtils;
import org.springframework.transaction.interceptor.TransactionalProxy;

/** Ties objects, and the proxies before them, to one context. */
final class Bindings {
    private final WovenContext context;

    Bindings(WovenContext context) {
        this.context = context;
        context.onClose(() ->
                BindingSlots.forget(binding -> ((BeanPlans) binding).bean().contextIfOpen() == null));
    }

    /** Null when the object has no woven methods, or belongs to another live context. */
    @Nullable
    BeanPlans bind(Object object, BoundBean.Kind wanted) {
        WovenHierarchy hierarchy = WovenHierarchy.of(object.getClass());
        if (hierarchy == null || AopUtils.isCglibProxy(object)) {
            return null;
        }
        BeanPlans existing = BeanPlans.of(object);
        WovenContext owner = existing == null ? null : existing.bean().contextIfOpen();
        if (existing != null && owner != null && existing.bean().kind() != BoundBean.Kind.ONLY_AUTOWIRED) {
            return owner == context ? existing : null;
        }
        BoundBean.Kind kind = object instanceof TransactionalProxy ? BoundBean.Kind.TRANSACTIONAL_PROXY : wanted;
        Binding binding = new Binding(new BoundBean(context, hierarchy, AopUtils.getTargetClass(object), kind));
        BindingSlots.put(object, hierarchy, binding);
        return binding;
    }

    /**
     * Follows what a post-processor has made of a bean, inwards to the object that its calls end at.
     *
     * @param original the bean as it was before, if it is woven
     * @return the woven object that is behind the result, if any
     */
    @Nullable
    BeanPlans follow(Object result, @Nullable BeanPlans original) {
        Deque<Map.Entry<Object, AdvisedSupport>> innermostFirst = new ArrayDeque<>();
        boolean transactional = false;
        Object target = result;
        for (AdvisedSupport proxy; target != null && (proxy = ProxyAccess.configurationOf(target)) != null; ) {
            innermostFirst.push(Map.entry(target, proxy));
            transactional |= Arrays.stream(proxy.getAdvisors()).anyMatch(TransactionAdvisors::isOne);
            target = ProxyAccess.fixedTargetOf(proxy);
        }
        if (target != null && original != null) {
            shareWithCopy(target, original);
        }
        if (innermostFirst.isEmpty() || (original == null && !transactional)) {
            return original;
        }
        if (original != null && original.bean().proxies().outermost() == result) {
            return original;
        }
        BeanPlans direct = target == null ? null : transactional ? bindTarget(target) : BeanPlans.of(target);
        if (direct != null && original != null && direct != original) {
            original.bean().decoratedBy(direct.bean());
        }
        BeanPlans reached = direct != null ? direct : original;
        if (reached == null && target != null) {
            return null;
        }
        // A proxy that is a bean of its own stands before some callers only, unless it is the target's only
        // transaction.
        boolean belongs = reached != null
                && (original != null || !reached.bean().proxies().hasTransactionAdvice());
        for (Map.Entry<Object, AdvisedSupport> proxy : innermostFirst) {
            MarkingChains.install(proxy.getKey(), proxy.getValue(), reached == null ? null : reached.bean());
            if (belongs) {
                Stream.of(direct, original)
                        .filter(Objects::nonNull)
                        .forEach(plans -> plans.bean().addProxy(proxy.getKey(), proxy.getValue()));
            }
        }
        return original != null ? original : belongs ? direct : null;
    }

    /** Whatever a transaction proxy stands before is a bean, such as a Spring Data repository's base class. */
    private @Nullable BeanPlans bindTarget(Object target) {
        BeanPlans known = BeanPlans.of(target);
        BeanPlans bound = bind(target, BoundBean.Kind.BEAN);
        if (bound != null && bound != known) {
            bound.bean().initialised();
        }
        return bound != null ? bound : known;
    }

    /** A spy has copied the binding with the other fields, unless only default methods are woven. */
    private static void shareWithCopy(Object copy, BeanPlans original) {
        WovenHierarchy hierarchy = original.bean().hierarchy();
        if (copy.getClass() == hierarchy.type() && !hierarchy.hasBindingField() && BeanPlans.of(copy) == null) {
            BindingSlots.put(copy, hierarchy, original);
        }
    }
}
