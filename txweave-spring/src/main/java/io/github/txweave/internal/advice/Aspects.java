package io.github.txweave.internal.advice;

import java.util.List;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.aspectj.AbstractAspectJAdvice;
import org.springframework.aop.aspectj.AspectJPointcutAdvisor;
import org.springframework.aop.aspectj.AspectJPrecedenceInformation;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.interceptor.AbstractTraceInterceptor;

/** Tells the application's own aspects, which prepare its transactions, from the advice of libraries. */
final class Aspects {
    /** Async, caching, retry, concurrency limits, security, validation, Micrometer and Resilience4j. */
    private static final List<String> KNOWN_FAMILIES = List.of(
            "org.springframework.aop.interceptor.AsyncExecution",
            "org.springframework.aop.interceptor.ConcurrencyThrottle",
            "org.springframework.scheduling.",
            "org.springframework.cache.",
            "org.springframework.retry.",
            "org.springframework.resilience.",
            "org.springframework.security.",
            "org.springframework.validation.",
            "org.apache.shiro.",
            "com.alicp.jetcache.",
            "com.netflix.hystrix.",
            "io.micrometer.",
            "io.github.resilience4j.");

    private Aspects() {}

    static boolean isApplications(Advisor advisor) {
        if (TransactionAdvisors.isOne(advisor)) {
            return true;
        }
        Class<?> origin = originOf(advisor);
        if (libraryOf(origin) != null) {
            return false;
        }
        // Spring's other interceptors are plumbing, such as exception translation or a repository's queries.
        return !origin.getName().startsWith("org.springframework.")
                || AbstractTraceInterceptor.class.isAssignableFrom(origin)
                || advisor.getAdvice() instanceof AbstractAspectJAdvice;
    }

    /** The package of the known library that the class or a superclass belongs to, or null. */
    static @Nullable String libraryOf(Class<?> origin) {
        for (Class<?> type = origin; type != null; type = type.getSuperclass()) {
            for (String library : KNOWN_FAMILIES) {
                if (type.getName().startsWith(library)) {
                    return library;
                }
            }
        }
        return null;
    }

    /** The bean that the advisor fetches when its advice first runs, if any. */
    static @Nullable String beanNameOf(Advisor advisor) {
        if (advisor instanceof AspectJPrecedenceInformation aspect) {
            return aspect.getAspectName();
        }
        return advisor instanceof AspectJPointcutAdvisor declared ? declared.getAspectName() : null;
    }

    /** The class whose code runs. */
    static Class<?> originOf(Advisor advisor) {
        Advice advice = advisor.getAdvice();
        return advice instanceof AbstractAspectJAdvice method
                ? method.getAspectJAdviceMethod().getDeclaringClass()
                : AopProxyUtils.ultimateTargetClass(advice);
    }
}
