package io.github.txweave.internal.call;

import io.github.txweave.internal.binding.BeanMethod;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ReflectiveMethodInvocation;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;

/** An invocation that shows on the thread how far it has come, so that a stub which its advice reaches can tell. */
abstract class MarkedCall extends ReflectiveMethodInvocation {
    private static final MethodInterceptor BEFORE_TRANSACTION = call -> ((MarkedCall) call).proceedMarked(false);
    private static final MethodInterceptor IN_TRANSACTION = call -> ((MarkedCall) call).proceedMarked(true);
    private static final MethodInterceptor UNMARKED = call -> ((MarkedCall) call).proceedUnmarked();

    /** Null when the target turned out not to be woven. */
    private final @Nullable BeanMethod callee;

    MarkedCall(
            @Nullable BeanMethod callee,
            Object proxy,
            @Nullable Object target,
            Method method,
            @Nullable Object[] arguments,
            @Nullable Class<?> targetClass,
            List<Object> chain) {
        super(proxy, target, method, arguments, targetClass, chain);
        this.callee = callee;
    }

    /**
     * Puts a mark before each stretch of other advice, which may call the target itself as Spring Data's does. The
     * transaction advice runs without one: a call from a commit callback is a new call.
     *
     * @param marked whether another proxy may have left a mark
     * @param inTransaction whether another proxy has applied the transaction advice
     */
    static List<Object> withMarks(
            List<Object> chain, Predicate<Object> isTransaction, boolean marked, boolean inTransaction) {
        List<Object> result = new ArrayList<>();
        boolean needsMark = true;
        for (Object interceptor : chain) {
            if (isTransaction.test(interceptor)) {
                if (marked) {
                    result.add(UNMARKED);
                }
                marked = false;
                needsMark = true;
                inTransaction = true;
            } else if (needsMark && interceptor != ExposeInvocationInterceptor.INSTANCE) {
                result.add(inTransaction ? IN_TRANSACTION : BEFORE_TRANSACTION);
                marked = true;
                needsMark = false;
            }
            result.add(interceptor);
        }
        return result;
    }

    final @Nullable Frame mark(Frame.Kind kind, boolean inTransaction) {
        return callee == null ? null : Frame.push(kind, callee, inTransaction ? callee : null);
    }

    static void unmark(@Nullable Frame mark) {
        if (mark != null) {
            mark.pop();
        }
    }

    private @Nullable Object proceedMarked(boolean inTransaction) throws Throwable {
        Frame mark = mark(Frame.Kind.ADVICE, inTransaction);
        try {
            return proceed();
        } finally {
            unmark(mark);
        }
    }

    private @Nullable Object proceedUnmarked() throws Throwable {
        Frame hidden = callee == null ? null : Frame.hideMarks(callee);
        try {
            return proceed();
        } finally {
            if (hidden != null) {
                hidden.restore();
            }
        }
    }
}
