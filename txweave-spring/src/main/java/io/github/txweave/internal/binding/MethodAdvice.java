package io.github.txweave.internal.binding;

import io.github.txweave.internal.access.Wrapped;
import io.github.txweave.internal.advice.AttributeLookup;
import io.github.txweave.internal.advice.Chains;
import io.github.txweave.internal.advice.Coverage;
import io.github.txweave.internal.advice.Declaration;
import io.github.txweave.internal.advice.Proxies;
import io.github.txweave.internal.advice.TransactionAdvisors;
import io.github.txweave.internal.lifecycle.Availability;
import io.github.txweave.internal.log.Unavailable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.AbstractBeanFactoryPointcutAdvisor;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/**
 * Which of a bean's advisors concern one method. It holds advisors and not their advice, and it lapses when a proxy's
 * advisors or the attribute source are replaced.
 */
public final class MethodAdvice {
    private final WovenContext context;
    private final Proxies proxies;
    private final Method method;
    private final Method methodOnProxy;
    private final Class<?> targetClass;
    private final Advisor transactions;
    private final @Nullable TransactionAttributeSource source;
    private final @Nullable Declaration declaration;
    private volatile @Nullable List<Advisor> aspects;
    private volatile @Nullable List<Object> chain;
    private volatile @Nullable Boolean needsProxy;

    MethodAdvice(WovenContext context, Proxies proxies, Method method, Class<?> targetClass, boolean bySuper) {
        this.context = context;
        this.proxies = proxies;
        this.method = method;
        this.targetClass = targetClass;
        Availability availability = context.availability();
        Advisor found = context.settings().observes(targetClass)
                ? context.observingAdvisor()
                : Chains.transactionAdvisor(
                        proxies.advisors(), () -> context.advisors().transactional(availability), method, targetClass);
        if (found == null) {
            throw new Unavailable(
                    "its context has no transaction management that reads annotations",
                    "Define a transaction manager, and add @EnableTransactionManagement");
        }
        if (found instanceof AbstractBeanFactoryPointcutAdvisor lazy && lazy.getAdviceBeanName() != null) {
            availability.require(lazy.getAdviceBeanName());
        }
        this.transactions = found;
        this.source = TransactionAdvisors.sourceOf(found.getAdvice());
        AttributeLookup lookup = context.lookup(found, source);
        this.declaration = bySuper ? lookup.ofSuperCall(method, targetClass) : lookup.ofCall(method, targetClass);
        Method declared = declaration == null ? method : declaration.method();
        this.methodOnProxy = bySuper || !declared.equals(method) ? declared : proxies.asCalled(method, targetClass);
    }

    boolean isCurrent(Proxies now) {
        return now == proxies
                && TransactionAdvisors.sourceOf(transactions.getAdvice()) == source
                && (declaration != null
                        || source == null
                        || source.getTransactionAttribute(method, targetClass) == null);
    }

    /** The method that the proxy's pointcuts and advice are shown: an interface's, on a JDK proxy. */
    public Method methodOnProxy() {
        return methodOnProxy;
    }

    /** Null when the method is not transactional. */
    public @Nullable Declaration declaration() {
        return declaration;
    }

    /** The application's own object, as its advisor holds it now. */
    public MethodInterceptor transactionAdvice() {
        return (MethodInterceptor) transactions.getAdvice();
    }

    /** Whether the bean has a transactional method that only its proxy can intercept. */
    public boolean beanNeedsProxy() {
        Boolean known = needsProxy;
        if (known == null) {
            known = source == null || !Coverage.isFullyWoven(targetClass, source);
            needsProxy = known;
        }
        return known;
    }

    public @Nullable Object proxy() {
        return proxies.outermost();
    }

    /** Throws {@link Unavailable} unless the transaction can have its manager now. */
    public void requireManager(Declaration declared) {
        TransactionInterceptor interceptor = Wrapped.interceptorIn(transactions.getAdvice());
        if (interceptor != null) {
            context.availability().requireManager(interceptor, declared::attribute, declared.targetClass());
        } else if (!Chains.giveTransaction(List.of(transactions), declared.method(), declared.targetClass())) {
            throw new Unavailable(
                    "the context's transaction advice hides its interceptor, and does not read this method",
                    "Make the method public, or extend TransactionInterceptor");
        }
        if (declared.isPlainHelperOfReactiveClass(interceptor)) {
            throw new Unavailable(
                    "its class has a reactive transaction, and it returns no reactive type",
                    "If it is a helper, make it private");
        }
    }

    public boolean opensOrLeaves(Declaration declared) {
        return declared.opensOrLeaves(Wrapped.interceptorIn(transactions.getAdvice()));
    }

    /** The application's aspects that match the method on the bean's proxies. */
    public List<Advisor> aspects() {
        List<Advisor> known = aspects;
        if (known == null) {
            known = aspectsAmong(proxies.advisors());
            aspects = known;
        }
        return known;
    }

    public List<Advisor> aspectsAmong(List<Advisor> advisors) {
        return context.settings().aspects()
                ? Chains.aspects(advisors, transactions, methodOnProxy, targetClass)
                : List.of();
    }

    /** Throws {@link Unavailable} unless all that the {@link #aspects} need can be had now. */
    public void requireAspects() {
        for (Advisor aspect : aspects()) {
            Chains.require(aspect, context.availability(), method, targetClass);
        }
    }

    /** The interceptors of the aspects and the transaction in the proxy's order, once {@code finish} has seen them. */
    public List<Object> aspectChain(MethodInterceptor step, UnaryOperator<List<Object>> finish) {
        List<Object> known = chain;
        if (known == null) {
            known = finish.apply(chainOf(aspects(), step));
            chain = known;
        }
        return known;
    }

    /** The interceptors of the selected advisors, with the step in the transaction's place. */
    public List<Object> chainOf(List<Advisor> selected, MethodInterceptor step) {
        boolean innermost = !context.settings().proxies();
        return Chains.of(
                Chains.around(step, transactions, proxies.advisors(), selected, innermost), methodOnProxy, targetClass);
    }
}
