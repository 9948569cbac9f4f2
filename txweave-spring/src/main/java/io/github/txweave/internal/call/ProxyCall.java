package io.github.txweave.internal.call;

import io.github.txweave.internal.access.ProxyAccess;
import io.github.txweave.internal.binding.BeanMethod;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.aop.TargetSource;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.framework.ReflectiveMethodInvocation;
import org.springframework.core.KotlinDetector;
import org.springframework.util.ReflectionUtils;

/**
 * A call through a proxy, with the same advice in the same order. At the end of the chain it leaves the mark that tells
 * the stub so. An interceptor there would not do: Spring skips it when advice proceeds a second time, as a retry or a
 * second subscription does.
 */
final class ProxyCall extends MarkedCall {
    private final boolean inTransaction;
    private final boolean wrapsUndeclared;

    private ProxyCall(@Nullable BeanMethod callee, ProxyMethodInvocation original, Start start) {
        super(
                callee,
                original.getProxy(),
                original.getThis(),
                original.getMethod(),
                original.getArguments(),
                start.targetClass,
                start.chain);
        this.inTransaction = start.endsInTransaction;
        // Until Spring 6.2 a class proxy has an invocation of its own, which does that at each step.
        this.wrapsUndeclared = original.getClass() != ReflectiveMethodInvocation.class;
    }

    @Override
    public @Nullable Object proceed() throws Throwable {
        try {
            return super.proceed();
        } catch (Exception failure) {
            boolean undeclared = wrapsUndeclared
                    && !(failure instanceof RuntimeException)
                    && !ReflectionUtils.declaresException(method, failure.getClass())
                    && !KotlinDetector.isKotlinType(method.getDeclaringClass());
            throw undeclared ? new UndeclaredThrowableException(failure) : failure;
        }
    }

    @Override
    protected @Nullable Object invokeJoinpoint() throws Throwable {
        Frame mark = mark(Frame.Kind.MARK, inTransaction);
        try {
            return super.invokeJoinpoint();
        } finally {
            unmark(mark);
        }
    }

    /**
     * The interceptor with which a proxy begins such a call.
     *
     * @param callee null where each call may go to another target
     * @param source the one that leads to the callee. A proxy tells nobody when it is given another
     */
    record Start(
            Advised proxy,
            TargetSource source,
            @Nullable BeanMethod callee,
            @Nullable Class<?> targetClass,
            List<Object> chain,
            boolean endsInTransaction)
            implements MethodInterceptor {

        @Override
        public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
            ProxyMethodInvocation original = (ProxyMethodInvocation) invocation;
            BeanMethod reached = callee != null && proxy.getTargetSource() == source
                    ? callee
                    : calleeOn(original.getThis(), original.getMethod());
            return new ProxyCall(reached, original, this).proceed();
        }

        private static @Nullable BeanMethod calleeOn(@Nullable Object target, Method method) {
            AdvisedSupport inner = ProxyAccess.configurationOf(target);
            if (inner != null) {
                return calleeOn(ProxyAccess.fixedTargetOf(inner), method);
            }
            BeanPlans plans = BeanPlans.of(target);
            return plans == null ? null : plans.bean().method(method);
        }
    }
}
