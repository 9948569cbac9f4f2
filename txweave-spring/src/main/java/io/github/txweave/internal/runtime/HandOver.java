package io.github.txweave.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.SpringProxy;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/**
 * Stands in for the transaction interceptor in a proxy. It changes nothing about the call, except that it leaves a mark
 * on the thread while the interceptor proceeds, which tells the stub that this call has its boundary.
 *
 * <p>It extends the interceptor only so that code which searches a proxy for one still finds it.
 */
public final class HandOver extends TransactionInterceptor {
    private final TransactionInterceptor original;
    private final transient TransactionAdvice advice;

    HandOver(TransactionInterceptor original, TransactionAdvice advice) {
        this.original = original;
        this.advice = advice;
    }

    public TransactionAdvice advice() {
        return advice;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Object target = invocation.getThis();
        if (target == null || !(invocation instanceof ProxyMethodInvocation proxied)) {
            return original.invoke(invocation);
        }
        Boundary boundary = boundary(target, invocation.getMethod());
        MethodInterceptor interceptor =
                boundary != null && boundary.isFoundBy(advice) ? boundary.interceptor() : original;
        return interceptor.invoke(boundary != null || isProxy(target) ? new Marking(proxied, boundary) : invocation);
    }

    /** Advice for the end of a chain. It marks again, since advice before it may have moved to another thread. */
    public MethodInterceptor innermostMark() {
        return new InnermostMark(this);
    }

    @Override
    public @Nullable TransactionAttributeSource getTransactionAttributeSource() {
        return original.getTransactionAttributeSource();
    }

    @Override
    public @Nullable TransactionManager getTransactionManager() {
        return original.getTransactionManager();
    }

    /** Null when no stub can be waiting on the target itself. */
    private @Nullable Boundary boundary(Object target, Method method) {
        Binding binding = Bindings.find(target);
        return binding == null ? null : binding.type().boundary(method, advice);
    }

    private static boolean isProxy(Object target) {
        return target instanceof SpringProxy || target instanceof Proxy;
    }

    private static @Nullable Object proceedMarked(MethodInvocation invocation, @Nullable Boundary boundary)
            throws Throwable {
        Object target = requireNonNull(invocation.getThis());
        Frame mark = boundary == null || isProxy(target)
                ? Frame.pushMarkForHiddenTarget(invocation.getMethod())
                : Frame.pushMark(target, boundary);
        try {
            return invocation.proceed();
        } finally {
            mark.pop();
        }
    }

    /** A deserialised target has no binding, so its proxy needs no hand-over. */
    private Object writeReplace() {
        return original;
    }

    private static final class InnermostMark implements MethodInterceptor, Serializable {
        private final transient @Nullable HandOver handOver;

        InnermostMark(HandOver handOver) {
            this.handOver = handOver;
        }

        @Override
        public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
            Object target = invocation.getThis();
            if (handOver == null || target == null) {
                return invocation.proceed();
            }
            return proceedMarked(invocation, handOver.boundary(target, invocation.getMethod()));
        }
    }

    /** Marks at each proceed, which for a reactive type comes later, maybe twice and on any thread. */
    private record Marking(
            ProxyMethodInvocation invocation, @Nullable Boundary boundary) implements ProxyMethodInvocation {
        @Override
        public @Nullable Object proceed() throws Throwable {
            return proceedMarked(invocation, boundary);
        }

        @Override
        public MethodInvocation invocableClone() {
            return new Marking((ProxyMethodInvocation) invocation.invocableClone(), boundary);
        }

        @Override
        public MethodInvocation invocableClone(@Nullable Object... arguments) {
            return new Marking((ProxyMethodInvocation) invocation.invocableClone(arguments), boundary);
        }

        @Override
        public Object getProxy() {
            return invocation.getProxy();
        }

        @Override
        public @Nullable Object getThis() {
            return invocation.getThis();
        }

        @Override
        public Method getMethod() {
            return invocation.getMethod();
        }

        @Override
        public AccessibleObject getStaticPart() {
            return invocation.getStaticPart();
        }

        @Override
        public @Nullable Object[] getArguments() {
            return invocation.getArguments();
        }

        @Override
        public void setArguments(@Nullable Object... arguments) {
            invocation.setArguments(arguments);
        }

        @Override
        public @Nullable Object getUserAttribute(String key) {
            return invocation.getUserAttribute(key);
        }

        @Override
        public void setUserAttribute(String key, @Nullable Object value) {
            invocation.setUserAttribute(key, value);
        }

        @Override
        public String toString() {
            return invocation.toString();
        }
    }
}
