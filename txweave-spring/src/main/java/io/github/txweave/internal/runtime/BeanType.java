package io.github.txweave.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.beans.factory.BeanCurrentlyInCreationException;

/** One bean class in one context: a plan for each woven method, made at its first call. */
final class BeanType {
    private final Class<?> beanClass;
    private final Kind kind;
    private final List<WovenClass> wovenClasses;
    private final Class<?>[] owners;

    /** Filled without a lock: plans are immutable, and two for one method are alike. */
    private final @Nullable MethodPlan[][] plans;

    /** Most beans have one woven class, which every call then finds without a search. */
    private final Class<?> firstOwner;

    private final @Nullable MethodPlan[] firstPlans;

    private final Map<Method, Boundary> boundaries = new ConcurrentHashMap<>();
    private final Set<String> destroyMethods = new CopyOnWriteArraySet<>(List.of("destroy", "close", "shutdown"));
    private volatile @Nullable WovenContext context;

    BeanType(WovenContext context, Class<?> beanClass, Kind kind, List<WovenClass> wovenClasses) {
        this.context = context;
        this.beanClass = beanClass;
        this.kind = kind;
        this.wovenClasses = wovenClasses;
        this.owners = new Class<?>[wovenClasses.size()];
        this.plans = new MethodPlan[owners.length][];
        for (int i = 0; i < owners.length; i++) {
            owners[i] = wovenClasses.get(i).type();
            plans[i] = new MethodPlan[wovenClasses.get(i).methods().size()];
        }
        this.firstOwner = owners[0];
        this.firstPlans = plans[0];
    }

    /** Null once the context is closed. */
    @Nullable
    WovenContext context() {
        return context;
    }

    Class<?> beanClass() {
        return beanClass;
    }

    void addDestroyMethod(String name) {
        destroyMethods.add(name);
    }

    boolean isDestroyMethod(String name) {
        return destroyMethods.contains(name);
    }

    @Nullable
    MethodPlan knownPlan(Class<?> owner, int index) {
        return (owner == firstOwner ? firstPlans : plans[position(owner)])[index];
    }

    /** Null when the context has no transactions to give, which has then been reported. */
    @Nullable
    MethodPlan plan(Class<?> owner, int index) {
        int position = position(owner);
        MethodPlan plan = plans[position][index];
        if (plan != null) {
            return plan;
        }
        WovenMethod woven = wovenClasses.get(position).methods().get(index);
        WovenContext open = context;
        if (open == null) {
            woven.warnRunsPlain("its bean's context is closed", "Stop the caller before the context closes");
            return null;
        }
        try {
            TransactionAdvice advice = open.advice();
            if (advice == null) {
                woven.warnRunsPlain("its context has no transaction management", "Define a transaction manager");
                return null;
            }
            plan = newPlan(woven, advice, open.isRefreshing());
        } catch (BeanCreationException failure) {
            if (!failure.contains(BeanCurrentlyInCreationException.class)) {
                throw failure;
            }
            // No proxy could give this call a transaction either, and the application starts without txweave.
            woven.warnRunsPlain(
                    "it is called while the context is still creating its transaction advice or manager",
                    "Call it later, for example on ContextRefreshedEvent");
            return null;
        }
        plans[position][index] = plan;
        return plan;
    }

    /** The same object for a method, for all that it overrides and for its bridges. */
    Boundary boundary(Method method, TransactionAdvice advice) {
        Boundary boundary = boundaries.get(method);
        if (boundary == null) {
            Method implementation = Overrides.implementation(method, beanClass);
            boundary = boundaries.get(implementation);
            if (boundary == null) {
                boundaries.putIfAbsent(implementation, advice.boundary(implementation, beanClass));
                boundary = requireNonNull(boundaries.get(implementation));
            }
            boundaries.put(method, boundary);
        }
        return boundary;
    }

    /** Lets go of the context, which a bean that outlives it would otherwise keep alive. */
    void release() {
        context = null;
        boundaries.clear();
        for (@Nullable MethodPlan[] ofOneClass : plans) {
            Arrays.fill(ofOneClass, null);
        }
    }

    private MethodPlan newPlan(WovenMethod woven, TransactionAdvice advice, boolean refreshing) {
        Method method = woven.method();
        Boundary virtual = boundary(method, advice);
        boolean outermost = isOutermostWoven(method, virtual.implementation());
        Boundary own = outermost ? virtual : advice.boundary(method, method.getDeclaringClass());
        if (!own.isTransactional()) {
            Declarations.explainIgnored(woven);
        }
        boolean applies = own.isTransactional() && kind.admits(own) && advice.canApply(own, woven);
        if (applies && refreshing) {
            advice.createManager(own);
        }
        return new MethodPlan(woven, virtual, outermost, applies ? own : null, advice.chain(method, own));
    }

    /** Whether a virtual call reaches this stub before any other. If not, it is only entered by {@code super}. */
    private boolean isOutermostWoven(Method method, Method implementation) {
        if (WovenClass.isWoven(implementation)) {
            return implementation.equals(method);
        }
        return Overrides.overriddenBy(implementation, beanClass).stream()
                .filter(WovenClass::isWoven)
                .findFirst()
                .orElse(method)
                .equals(method);
    }

    private int position(Class<?> owner) {
        for (int i = 0; i < owners.length; i++) {
            if (owners[i] == owner) {
                return i;
            }
        }
        // Its methods could not be listed, which require() explains.
        WovenClass.require(owner);
        throw new IllegalStateException(owner.getName() + " is no supertype of " + beanClass.getName());
    }

    /** Who else opens transactions for objects of a class. */
    enum Kind {
        /** Only the context's proxy, which hands over. */
        BEAN,
        /** The test framework does, for test methods and for the annotation on the class. */
        TEST_INSTANCE,
        /** A proxy with transaction advice of its own, such as a Spring Data repository: for all but private methods. */
        TRANSACTIONAL_PROXY;

        boolean admits(Boundary boundary) {
            return switch (this) {
                case BEAN -> true;
                case TEST_INSTANCE ->
                    !boundary.isOnClass() && !Declarations.isRunByTestFramework(boundary.implementation());
                case TRANSACTIONAL_PROXY ->
                    Modifier.isPrivate(boundary.implementation().getModifiers());
            };
        }
    }
}
