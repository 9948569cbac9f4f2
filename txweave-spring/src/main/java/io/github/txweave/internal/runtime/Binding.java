package io.github.txweave.internal.runtime;

import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.call.BeanPlans;

/** The type of the field that weaving adds to a class. */
public final class Binding extends BeanPlans {

    public Binding(BoundBean bean) {
        super(bean);
    }
}
