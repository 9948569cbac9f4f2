package io.github.txweave.internal.advice;

import io.github.txweave.internal.access.Wrapped;
import io.github.txweave.internal.lifecycle.Availability;
import io.github.txweave.internal.log.Unavailable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.IntroductionAdvisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.DelegatePerTargetObjectIntroductionInterceptor;
import org.springframework.aop.support.DelegatingIntroductionInterceptor;
import org.springframework.core.Ordered;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** Selects from a bean's advisors, and has Spring turn the selection into a chain of interceptors. */
public final class Chains {

    private Chains() {}

    /** Those of a proxy's advisors that apply to its target's class. */
    public static List<Advisor> advisorsOf(Advised proxy) {
        Class<?> targetClass = proxy.isPreFiltered() ? null : proxy.getTargetClass();
        List<Advisor> all = List.of(proxy.getAdvisors());
        return targetClass == null ? all : accepting(all, targetClass);
    }

    public static List<Advisor> accepting(List<Advisor> advisors, Class<?> targetClass) {
        return advisors.stream()
                .filter(advisor -> advisor instanceof IntroductionAdvisor introduction
                        ? introduction.getClassFilter().matches(targetClass)
                        : TransactionAdvisors.accepts(advisor, targetClass))
                .toList();
    }

    /** An introduction counts, as Spring Retry's must, unless it is one that only answers for its own interfaces. */
    public static boolean haveMoreThanTransactions(Advisor[] advisors) {
        return Arrays.stream(advisors)
                .anyMatch(advisor -> !TransactionAdvisors.isOne(advisor)
                        && advisor != ExposeInvocationInterceptor.ADVISOR
                        && advisor.getAdvice().getClass() != DelegatingIntroductionInterceptor.class
                        && advisor.getAdvice().getClass() != DelegatePerTargetObjectIntroductionInterceptor.class);
    }

    /** Whether an element of a chain is the advice of a transaction advisor. */
    public static boolean isTransaction(Object interceptor, List<Advisor> advisors) {
        return Wrapped.interceptorIn(interceptor) != null
                || advisors.stream()
                        .anyMatch(advisor ->
                                TransactionAdvisors.hasSourcePointcut(advisor) && advisor.getAdvice() == interceptor);
    }

    /** Whether a call through a proxy with these advisors gets its transaction there. */
    public static boolean giveTransaction(List<Advisor> advisors, Method method, Class<?> targetClass) {
        for (Advisor advisor : advisors) {
            if (TransactionAdvisors.isOne(advisor) && TransactionAdvisors.covers(advisor, method, targetClass)) {
                return true;
            }
        }
        return false;
    }

    /**
     * The advisor whose advice is the method's transaction: one that reads annotations, else one that goes by the
     * method's name, else txweave's default. The bean's own proxies come before its context.
     */
    public static @Nullable Advisor transactionAdvisor(
            List<Advisor> onProxies, Supplier<List<Advisor>> inContext, Method method, Class<?> targetClass) {
        Predicate<Advisor> readsThis = advisor -> !DefaultAdvisor.isFallback(advisor)
                && TransactionAdvisors.readsAnnotations(advisor)
                && (TransactionAdvisors.hasSourcePointcut(advisor)
                        || TransactionAdvisors.matches(advisor, method, targetClass));
        List<Advisor> candidates = new ArrayList<>();
        for (Advisor advisor : onProxies) {
            if (TransactionAdvisors.isOne(advisor)) {
                if (DefaultAdvisor.isFallback(advisor) || readsThis.test(advisor)) {
                    return advisor;
                }
                candidates.add(advisor);
            }
        }
        for (Advisor advisor : inContext.get()) {
            if (TransactionAdvisors.hasSourcePointcut(advisor) || TransactionAdvisors.accepts(advisor, targetClass)) {
                candidates.add(advisor);
            }
        }
        // No proxy ever gave such a method a transaction by its name, so its annotation decides.
        boolean reachable = (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0;
        Predicate<Advisor> namesThis = advisor -> reachable
                && !DefaultAdvisor.isFallback(advisor)
                && TransactionAdvisors.covers(advisor, method, targetClass);
        for (Predicate<Advisor> test : List.<Predicate<Advisor>>of(readsThis, namesThis, DefaultAdvisor::isFallback)) {
            for (Advisor candidate : candidates) {
                if (test.test(candidate)) {
                    return candidate;
                }
            }
        }
        return null;
    }

    /** The application's own aspects among the advisors, as far as they match the method. */
    public static List<Advisor> aspects(
            List<Advisor> advisors, Advisor transactions, Method method, Class<?> targetClass) {
        return advisors.stream()
                .filter(advisor -> advisor != transactions
                        && !of(List.of(advisor), method, targetClass).isEmpty()
                        && Aspects.isApplications(advisor))
                .toList();
    }

    /** All that match the method, but for Spring Data's own, which would call a repository's target themselves. */
    public static List<Advisor> whole(List<Advisor> advisors, Method method, Class<?> targetClass) {
        return advisors.stream()
                .filter(advisor -> !of(List.of(advisor), method, targetClass).isEmpty()
                        && !Aspects.originOf(advisor).getName().startsWith("org.springframework.data."))
                .toList();
    }

    /** Whether some of the advisors may be what gives the annotation its meaning. */
    public static boolean serve(List<Advisor> advisors, Class<?> annotation) {
        String library = Aspects.libraryOf(annotation);
        return advisors.stream()
                .anyMatch(advisor -> advisor != ExposeInvocationInterceptor.ADVISOR
                        && !TransactionAdvisors.isOne(advisor)
                        && (library == null || library.equals(Aspects.libraryOf(Aspects.originOf(advisor)))));
    }

    /** Throws {@link Unavailable} unless what the aspect fetches when it runs can be had now. */
    public static void require(Advisor aspect, Availability availability, Method method, Class<?> targetClass) {
        String beanName = Aspects.beanNameOf(aspect);
        TransactionInterceptor second = beanName == null ? Wrapped.interceptorIn(aspect.getAdvice()) : null;
        TransactionAttributeSource source = second == null ? null : second.getTransactionAttributeSource();
        if (beanName != null) {
            availability.require(beanName);
        } else if (second != null && source != null) {
            availability.requireManager(second, () -> source.getTransactionAttribute(method, targetClass), targetClass);
        }
    }

    public static String describe(List<Advisor> advisors) {
        return advisors.stream()
                .map(advisor -> Aspects.originOf(advisor).getName())
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /**
     * The selected advisors with the step in the transaction advisor's place. Where the proxy lacks that advisor, the
     * step goes where its order would have put it, or last if the transaction is to be innermost.
     */
    public static List<Advisor> around(
            MethodInterceptor step,
            Advisor transactions,
            List<Advisor> advisors,
            Collection<Advisor> selected,
            boolean innermost) {
        int place = advisors.indexOf(transactions);
        if (place < 0) {
            place = 0;
            while (place < advisors.size() && (innermost || orderOf(advisors.get(place)) < orderOf(transactions))) {
                place++;
            }
        }
        List<Advisor> arranged = new ArrayList<>();
        for (int i = 0; i <= advisors.size(); i++) {
            if (i == place) {
                arranged.add(new DefaultPointcutAdvisor(step));
            }
            Advisor advisor = i < advisors.size() ? advisors.get(i) : transactions;
            // AspectJ's advice finds its invocation through that one.
            if (advisor != transactions
                    && (advisor == ExposeInvocationInterceptor.ADVISOR || selected.contains(advisor))) {
                arranged.add(advisor);
            }
        }
        return arranged;
    }

    /** The interceptors of those advisors that match the method. */
    public static List<Object> of(List<Advisor> advisors, Method method, Class<?> targetClass) {
        AdvisedSupport selection = new AdvisedSupport();
        selection.setPreFiltered(true);
        selection.addAdvisors(advisors);
        return selection.getInterceptorsAndDynamicInterceptionAdvice(method, targetClass);
    }

    private static int orderOf(Advisor advisor) {
        return advisor instanceof Ordered ordered ? ordered.getOrder() : Ordered.LOWEST_PRECEDENCE;
    }
}
