package io.github.txweave.internal.call;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.advice.Declaration;
import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.binding.MethodAdvice;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.format.AspectJWeaving;
import io.github.txweave.internal.format.Declarations;
import io.github.txweave.internal.format.WovenMethod;
import io.github.txweave.internal.log.Unavailable;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides, for each call of one woven method on one object, which advice the call still needs. */
public final class MethodPlan {
    private final BoundBean bean;
    private final WovenMethod woven;

    /** What a virtual call reaches, shared with this method's overrides. */
    private final BeanMethod virtual;

    /** The same, unless a woven override hides this method, so that only {@code super} reaches it. */
    private final BeanMethod own;

    private final boolean leftToOthers;
    private final boolean selected;

    /** Whether it is woven for its other advice alone. Its context may then have no transactions at all. */
    private final boolean withoutTransaction;

    private final Body inTransaction;
    private final Body plain;
    private volatile @Nullable Traits traits;
    private volatile @Nullable Observer observer;
    private volatile boolean openedAtStart;

    MethodPlan(BoundBean bean, WovenMethod woven) {
        this.bean = bean;
        this.woven = woven;
        this.virtual = bean.method(woven.method());
        this.own = bean.hierarchy().firstStub(virtual.method()) == woven ? virtual : bean.superMethod(woven.method());
        this.leftToOthers = switch (bean.kind()) {
            case TEST_INSTANCE -> Declarations.isRunByTestFramework(virtual.method());
            case TRANSACTIONAL_PROXY -> !Modifier.isPrivate(woven.method().getModifiers());
            default -> false;
        };
        this.selected = own == virtual && woven.isSelected();
        this.withoutTransaction = woven.isSelected() && !Declarations.mayApplyTo(woven.method(), bean.targetClass());
        this.inTransaction = new Body(woven, virtual, own);
        this.plain = new Body(woven, virtual, null);
    }

    /** Null for "run the body as it is". {@code self} is null for a static method. */
    public @Nullable Route route(@Nullable Object self) {
        Frame top = Frame.top();
        boolean advised = false;
        if (own != virtual) {
            if (isFromOverride(requireNonNull(self), top)) {
                return plain;
            }
        } else {
            advised = top != null && top.leadsTo(virtual);
            if ((top != null && advised && top.hasTransaction()) || Frame.isAdvisedUnseen(top, virtual)) {
                return inTransaction;
            }
        }
        Route route = null;
        try {
            route = leftToOthers ? null : bean.isObserved() ? observe(self, top, advised) : select(self, top, advised);
        } catch (Unavailable unavailable) {
            woven.warnRunsPlain(unavailable);
        }
        return route == null && advised ? plain : route;
    }

    /** Whatever goes wrong here must not reach the application. */
    private @Nullable Route observe(@Nullable Object self, @Nullable Frame top, boolean advised) {
        if (bean.contextIfOpen() == null
                || bean.kind() == BoundBean.Kind.ONLY_AUTOWIRED
                || (self != null && bean.isInitialising() && isInitialisingCall(self, top))) {
            return null;
        }
        try {
            Declaration declaration = observer().declaration();
            boolean applies = declaration != null
                    && (!declaration.isOnClass() || entersBean(self, top, advised, declaration))
                    && !traits().advisedByAjc();
            return applies || selected ? observer().observe(applies ? inTransaction : plain, top, advised) : null;
        } catch (RuntimeException failure) {
            if (woven.isFirstReportOn("observing")) {
                woven.warn("cannot be observed (" + failure.getClass().getName()
                        + "), and is likely to fail once it is active. Check its annotation.");
            }
            return null;
        }
    }

    private Observer observer() {
        Observer known = observer;
        if (known == null) {
            known = new Observer(own, selected, withoutTransaction);
            observer = known;
        }
        return known;
    }

    private void count(WovenContext context, @Nullable Declaration applied, boolean gainsAdvice) {
        if (context.tallies().countsActiveBeans()) {
            observer().count(applied, gainsAdvice);
        }
    }

    /** {@code advised} is true for a call that has been through the bean's other advice already. */
    private @Nullable Route select(@Nullable Object self, @Nullable Frame top, boolean advised) {
        // Asked before the advisor is, since that may itself be waiting for this bean.
        if (self != null && bean.isInitialising() && isInitialisingCall(self, top)) {
            if (selected) {
                SelectedCalls.reportInitialising(woven);
            }
            return null;
        }
        if (bean.kind() == BoundBean.Kind.ONLY_AUTOWIRED) {
            throw new Unavailable(
                    "its object was autowired, but no context has initialised it",
                    "Make the object with createBean, or pass it to initializeBean");
        }
        if (selected && !advised && hasProxysAdvice(self)) {
            return withWholeChain(requireNonNull(self), top);
        }
        if (withoutTransaction) {
            return null;
        }
        MethodAdvice advice = own.advice();
        Declaration declaration = advice.declaration();
        if (declaration == null) {
            Declarations.explainIgnored(woven);
            return null;
        }
        if (declaration.isOnClass() && !entersBean(self, top, advised, declaration)) {
            return null;
        }
        if (traits().advisedByAjc()) {
            return inTransaction;
        }
        advice.requireManager(declaration);
        List<Object> chain = !advised && needsAspects(advice, declaration, top) ? aspectChain(advice) : List.of();
        DirectCall call = DirectCall.of(inTransaction, advice, declaration, self, chain);
        WovenContext context = bean.context();
        count(context, declaration, !chain.isEmpty());
        return context.isStartingOrClosing() ? call.orElse(plain, !declaration.isOnClass()) : call;
    }

    /** Advice that refuses the call must be able to, so nothing here falls back on the plain body. */
    private @Nullable Route withWholeChain(Object self, @Nullable Frame top) {
        MethodAdvice advice = adviceIfTransactional();
        Declaration declaration = advice == null ? null : advice.declaration();
        boolean applies = declaration != null
                && (!declaration.isOnClass() || entersBean(self, top, false, declaration))
                && !traits().advisedByAjc();
        count(bean.context(), applies ? declaration : null, true);
        return SelectedCalls.route(applies ? inTransaction : plain, self, advice, applies);
    }

    private boolean hasProxysAdvice(@Nullable Object self) {
        if (self == null) {
            SelectedCalls.reportStatic(woven);
        } else if (bean.isInitialising()) {
            SelectedCalls.reportInitialising(woven);
        } else {
            return !(traits().destroyMethod() && Callers.isContainerDestroying(woven.method(), self));
        }
        return false;
    }

    boolean isSelected() {
        return selected;
    }

    private List<Object> aspectChain(MethodAdvice advice) {
        return advice.aspectChain(
                new TransactionStep(woven, own),
                chain -> MarkedCall.withMarks(chain, TransactionStep.class::isInstance, false, false));
    }

    /** A call that only joins a transaction finds it prepared. */
    private boolean needsAspects(MethodAdvice advice, Declaration declaration, @Nullable Frame top) {
        if (bean.kind() == BoundBean.Kind.STATIC || !declaration.showsBean()) {
            MissedAspects.reportWithoutBean(woven, own, declaration);
            return false;
        }
        if (advice.aspects().isEmpty()) {
            if (bean.isInitialising() && advice.opensOrLeaves(declaration)) {
                openedAtStart = true;
            }
            return false;
        }
        if (!advice.opensOrLeaves(declaration) || (top != null && top.isInAdviceOf(own))) {
            return false;
        }
        advice.requireAspects();
        return true;
    }

    /** An annotation on a class says how calls enter the bean. */
    private boolean entersBean(@Nullable Object self, @Nullable Frame top, boolean advised, Declaration onClass) {
        return self != null
                && !(top != null && (top.isUnder(bean, onClass) || (!advised && top.isAdviceOf(bean))))
                && bean.kind() != BoundBean.Kind.TEST_INSTANCE
                && !(traits().destroyMethod() && Callers.isContainerDestroying(woven.method(), self));
    }

    private boolean isInitialisingCall(Object self, @Nullable Frame top) {
        return !woven.isAnnotated()
                && (top == null || !top.isOf(bean))
                && Callers.isContainerInitialising(woven.method(), self);
    }

    private boolean isFromOverride(Object self, @Nullable Frame top) {
        if (top != null && top.is(Frame.Kind.SUPER, virtual)) {
            return true;
        }
        return !bean.hierarchy().announcesSuperCallsOf(woven)
                && ((top != null && top.isRunning(virtual)) || Callers.isOverride(woven.method(), self));
    }

    /** Tells the stub of the overridden method that its call goes on, until {@link #leaveSuper} gets the result. */
    public Object enterSuper() {
        return Frame.push(Frame.Kind.SUPER, virtual, null);
    }

    public static void leaveSuper(Object entered) {
        ((Frame) entered).pop();
    }

    /** Null unless the method has a transaction, for a call that has yet to choose its receiver. */
    @Nullable
    MethodAdvice adviceIfTransactional() {
        try {
            MethodAdvice advice = withoutTransaction ? null : own.advice();
            return advice == null || advice.declaration() == null ? null : advice;
        } catch (Unavailable unavailable) {
            woven.warnRunsPlain(unavailable);
            return null;
        }
    }

    void reportAspectsMissedAtStart() {
        if (openedAtStart) {
            MissedAspects.reportAtStart(woven, own);
        }
    }

    private Traits traits() {
        Traits known = traits;
        if (known == null) {
            WovenContext context = bean.context();
            known = new Traits(
                    context.isDestroyMethod(bean.hierarchy().type(), woven.method()),
                    context.settings().aspectMode() && AspectJWeaving.advises(woven.method()));
            traits = known;
        }
        return known;
    }

    /** Slow to find out, and of no interest to a call that came through the proxy. */
    private record Traits(boolean destroyMethod, boolean advisedByAjc) {}
}
