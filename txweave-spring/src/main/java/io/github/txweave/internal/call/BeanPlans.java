package io.github.txweave.internal.call;

import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.format.BindingSlots;
import org.jspecify.annotations.Nullable;

/** One object's plans, each made at its method's first call. This is what the object's woven field holds. */
public class BeanPlans {
    private final BoundBean bean;

    /** Filled without a lock: two plans for one method are alike. */
    private final @Nullable MethodPlan[] plans;

    protected BeanPlans(BoundBean bean) {
        this.bean = bean;
        this.plans = new MethodPlan[bean.hierarchy().methods().size()];
    }

    /** Null for an object that no context has seen. */
    public static @Nullable BeanPlans of(@Nullable Object object) {
        return object == null ? null : (BeanPlans) BindingSlots.find(object);
    }

    public final BoundBean bean() {
        return bean;
    }

    public final MethodPlan plan(Class<?> owner, int index) {
        int position = bean.hierarchy().position(owner, index);
        MethodPlan plan = plans[position];
        if (plan == null) {
            plan = new MethodPlan(bean, bean.hierarchy().methods().get(position));
            plans[position] = plan;
        }
        return plan;
    }

    /** Call it when the bean's proxies are complete. */
    public final void reportAspectsMissedAtStart() {
        for (MethodPlan plan : plans) {
            if (plan != null) {
                plan.reportAspectsMissedAtStart();
            }
        }
    }
}
