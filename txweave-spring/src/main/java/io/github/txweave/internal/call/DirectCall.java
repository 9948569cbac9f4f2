package io.github.txweave.internal.call;

import io.github.txweave.internal.advice.Declaration;
import io.github.txweave.internal.binding.MethodAdvice;
import io.github.txweave.internal.log.Unavailable;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.TargetClassAware;
import org.springframework.transaction.TransactionUsageException;

/** One call that missed the proxy, on its way through the advice that its plan selected and into the body. */
public final class DirectCall extends MarkedCall implements Route {
    private static final Object[] NOT_YET_GIVEN = {};

    private final Body body;
    private final MethodInterceptor first;
    private @Nullable Object receiver;

    /** Shared with the clones that advice makes. Null unless someone needs to know. */
    private @Nullable AtomicBoolean reachedBody;

    /** {@code first} runs before the chain. {@code proxy} is null for a bean that has none. */
    DirectCall(
            Body body,
            @Nullable Object proxy,
            Object target,
            Method method,
            Class<?> targetClass,
            List<Object> chain,
            MethodInterceptor first) {
        super(
                Objects.requireNonNullElse(body.applied(), body.virtual()),
                Objects.requireNonNullElse(proxy, target),
                target,
                method,
                NOT_YET_GIVEN,
                targetClass,
                chain);
        this.body = body;
        this.first = first;
    }

    /** With an empty chain the call gets the transaction alone. {@code bean} is null for a static method. */
    static DirectCall of(
            Body body, MethodAdvice advice, Declaration declaration, @Nullable Object bean, List<Object> chain) {
        Object target = bean != null && declaration.showsBean() ? bean : (TargetClassAware) declaration::targetClass;
        boolean alone = chain.isEmpty();
        return new DirectCall(
                body,
                advice.proxy(),
                target,
                alone ? declaration.method() : advice.methodOnProxy(),
                declaration.targetClass(),
                chain,
                alone ? advice.transactionAdvice() : MethodInvocation::proceed);
    }

    /** Returns the interceptor to give this call to. */
    @Override
    public MethodInterceptor begin(@Nullable Object self, @Nullable Object[] values) {
        this.receiver = self;
        this.arguments = values;
        return first;
    }

    @Override
    public @Nullable Object call(@Nullable Object self, @Nullable Object[] values) throws Throwable {
        return begin(self, values).invoke(this);
    }

    /** A recursion has this on the stack at each level, so it does the work of {@link Body#call} itself. */
    @Override
    public @Nullable Object proceed() throws Throwable {
        if (reachedBody != null || !interceptorsAndDynamicMethodMatchers.isEmpty()) {
            return super.proceed();
        }
        Frame frame = body.enter();
        try {
            return body.woven().dispatcher().run(body.woven().index(), receiver, arguments);
        } finally {
            frame.pop();
        }
    }

    @Override
    protected @Nullable Object invokeJoinpoint() throws Throwable {
        if (reachedBody != null) {
            reachedBody.set(true);
        }
        return body.call(receiver, arguments);
    }

    /**
     * For a context that is starting or closing. Without txweave the body would run, so advice that cannot work yet, or
     * any more, must not keep it from running.
     */
    Route orElse(Body plain, boolean mayRefuse) {
        AtomicBoolean reached = new AtomicBoolean();
        reachedBody = reached;
        return (self, values) -> {
            try {
                return call(self, values);
            } catch (RuntimeException failure) {
                // MANDATORY and NEVER on the method itself mean to refuse.
                if (reached.get() || (mayRefuse && failure instanceof TransactionUsageException)) {
                    throw failure;
                }
                plain.woven().warnRunsPlain(Unavailable.because(failure));
                return plain.call(self, values);
            }
        };
    }
}
