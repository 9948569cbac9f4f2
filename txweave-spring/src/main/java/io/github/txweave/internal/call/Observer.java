package io.github.txweave.internal.call;

import io.github.txweave.internal.advice.Chains;
import io.github.txweave.internal.advice.Declaration;
import io.github.txweave.internal.advice.TransactionAdvisors;
import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.observe.Outcome;
import io.github.txweave.internal.observe.Tally;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.ClassUtils;

/** Counts the calls of one method on one object. On an observed bean, that takes the place of intercepting them. */
final class Observer {
    private final BeanMethod callee;
    private final Tally tally;
    private final boolean selected;

    /** Null until the bean has its proxies. */
    private volatile @Nullable Boolean hasOtherAdvice;

    /** The source is txweave's own, so its answer cannot change. */
    private final @Nullable Declaration declaration;

    private final @Nullable TransactionAttribute attribute;

    Observer(BeanMethod callee, boolean selected, boolean withoutTransaction) {
        BoundBean bean = callee.bean();
        this.callee = callee;
        this.selected = selected;
        this.tally = bean.context()
                .tallies()
                .of(ClassUtils.getUserClass(bean.targetClass()), callee.method().getName(), bean.isObserved());
        this.declaration =
                bean.isObserved() && !withoutTransaction ? callee.advice().declaration() : null;
        this.attribute = declaration == null ? null : declaration.attribute();
    }

    @Nullable
    Declaration declaration() {
        return declaration;
    }

    /** For an observed bean. The body says whether the transaction would apply. */
    Route observe(Body body, @Nullable Frame top, boolean advised) {
        WovenContext context = callee.bean().context();
        Boolean supposed =
                (attribute == null || top == null) ? null : top.supposedTransaction(attribute.getQualifier());
        boolean open = supposed != null
                ? supposed
                : (attribute != null && context.openTransactions().includeThatOf(attribute));
        Outcome outcome = (attribute == null || body.applied() == null)
                ? null
                : Outcome.of(attribute.getPropagationBehavior(), open);
        ObservedCall call = new ObservedCall(body, tally, attribute, outcome, open);
        if (outcome != null) {
            call.note(outcome);
        }
        boolean opensOrLeaves =
                outcome == Outcome.OPENS || outcome == Outcome.SECOND_CONNECTION || outcome == Outcome.LEAVES;
        if (!advised && (selected || (opensOrLeaves && context.settings().aspects())) && hasOtherAdvice()) {
            call.note(Outcome.GAINS_ADVICE);
        }
        return call;
    }

    /** For an active bean. */
    void count(@Nullable Declaration applied, boolean gainsAdvice) {
        TransactionAttribute current = applied == null ? null : applied.attribute();
        if (current != null) {
            tally.add(Outcome.of(
                    current.getPropagationBehavior(),
                    callee.bean().context().openTransactions().includeThatOf(current)));
        }
        if (gainsAdvice && hasOtherAdvice()) {
            tally.add(Outcome.GAINS_ADVICE);
        }
    }

    private boolean hasOtherAdvice() {
        BoundBean bean = callee.bean();
        Boolean known = hasOtherAdvice;
        if (known == null && !bean.isInitialising()) {
            Method method = bean.proxies().asCalled(callee.method(), bean.targetClass());
            List<Advisor> others = bean.proxies().advisors().stream()
                    .filter(advisor ->
                            advisor != ExposeInvocationInterceptor.ADVISOR && !TransactionAdvisors.isOne(advisor))
                    .toList();
            known = !(selected
                            ? Chains.whole(others, method, bean.targetClass())
                            : Chains.aspects(others, ExposeInvocationInterceptor.ADVISOR, method, bean.targetClass()))
                    .isEmpty();
            hasOtherAdvice = known;
        }
        return Boolean.TRUE.equals(known);
    }
}
