package io.github.txweave.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.springframework.core.KotlinDetector;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.transaction.ReactiveTransactionManager;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringValueResolver;

/** A context's own transaction interceptor, and what can be asked of it. */
public final class TransactionAdvice {
    private static final boolean REACTIVE_STREAMS =
            ClassUtils.isPresent("org.reactivestreams.Publisher", TransactionInterceptor.class.getClassLoader());

    private final TransactionInterceptor interceptor;
    private final TransactionAttributeSource source;
    private final AttributeLookup lookup;

    private final boolean aspectMode;

    private TransactionAdvice(
            TransactionInterceptor interceptor, StringValueResolver placeholders, boolean aspectMode) {
        this.interceptor = interceptor;
        this.aspectMode = aspectMode;
        this.source = requireNonNull(interceptor.getTransactionAttributeSource());
        this.lookup = new AttributeLookup(source, placeholders);

        if (lookup.widensSource()) {
            // The advisor's pointcut keeps the narrow source, so proxies advise the same methods as before.
            interceptor.setTransactionAttributeSource(lookup);
        }
    }

    /**
     * The advice that takes the interceptor's place in proxies.
     *
     * @param aspectMode whether the context also has Spring's AspectJ aspect
     */
    public static HandOver around(
            TransactionInterceptor interceptor, StringValueResolver placeholders, boolean aspectMode) {
        return new HandOver(interceptor, new TransactionAdvice(interceptor, placeholders, aspectMode));
    }

    /** The source as the user configured it. */
    public TransactionAttributeSource source() {
        return source;
    }

    /** Whether every method that a transaction proxy would advise on this class is woven, so that it needs none. */
    public boolean isFullyWoven(Class<?> beanClass) {
        for (Class<?> type : Overrides.selfAndSupertypes(ClassUtils.getUserClass(beanClass))) {
            for (Method method : ReflectionUtils.getDeclaredMethods(type)) {
                if (isVirtual(method)
                        && !WovenClass.isWoven(Overrides.implementation(method, beanClass))
                        && source.getTransactionAttribute(method, beanClass) != null
                        && !isKotlinOverload(method)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The interceptors of a newly intercepted call: none, where ajc has put the boundary into the method. */
    List<Object> chain(Method method, Boundary boundary) {
        return aspectMode && AspectJWeaving.advises(method) ? List.of() : List.of(boundary.interceptor());
    }

    MethodInterceptor interceptorFor(Boundary boundary) {
        return Shortcut.to(interceptor, source, boundary);
    }

    Boundary boundary(Method implementation, Class<?> targetClass) {
        TransactionAttribute attribute = lookup.getTransactionAttribute(implementation, targetClass);
        if (attribute != null) {
            boolean onClass =
                    lookup.isDeclaredOn(implementation.getDeclaringClass()) && !lookup.isDeclaredOn(implementation);
            return new Boundary(this, implementation, implementation, targetClass, attribute, onClass);
        }
        // Spring falls back on the method that was called, so it finds some annotations only through an interface.
        for (Method declaration : Overrides.overriddenBy(implementation, targetClass)) {
            attribute = lookup.getTransactionAttribute(declaration, targetClass);
            boolean onClass = attribute != null && !lookup.isDeclaredOn(declaration);
            if (attribute != null
                    && (!onClass || declaration.getDeclaringClass().isInterface())) {
                return new Boundary(this, implementation, declaration, targetClass, attribute, onClass);
            }
        }
        return new Boundary(this, implementation, implementation, targetClass, null, false);
    }

    /** Does what the first call would, so that a circular reference shows before the call has begun. */
    void createManager(Boundary boundary) {
        Managers.of(interceptor, boundary);
    }

    /** False for a plain helper under a reactive class annotation: Spring would throw at a call that works today. */
    boolean canApply(Boundary boundary, WovenMethod woven) {
        if (!boundary.isOnClass()
                || !REACTIVE_STREAMS
                || ReactiveAdapterRegistry.getSharedInstance()
                                .getAdapter(boundary.declaration().getReturnType())
                        != null
                || !(Managers.of(interceptor, boundary) instanceof ReactiveTransactionManager)) {
            return true;
        }
        woven.warnRunsPlain(
                "its class has a reactive transaction, and it returns no reactive type",
                "If it is a helper, make it private");
        return false;
    }

    private static boolean isVirtual(Method method) {
        return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
                && !method.isSynthetic()
                && !ReflectionUtils.isObjectMethod(method);
    }

    /** {@code @JvmOverloads} makes final methods that only call the real one, which is woven in their place. */
    private static boolean isKotlinOverload(Method method) {
        WovenClass owner = WovenClass.of(method.getDeclaringClass());
        return owner != null
                && Modifier.isFinal(method.getModifiers())
                && KotlinDetector.isKotlinType(owner.type())
                && owner.methods().stream()
                        .map(WovenMethod::method)
                        .anyMatch(real -> real.getName().equals(method.getName())
                                && real.getParameterCount() > method.getParameterCount());
    }
}
