package io.github.txweave.internal.call;

import io.github.txweave.internal.advice.Declaration;
import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.binding.MethodAdvice;
import io.github.txweave.internal.format.WovenMethod;
import io.github.txweave.internal.log.Unavailable;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/** Stands in a chain where the transaction belongs, and asks the advisor for its advice at each call. */
record TransactionStep(WovenMethod woven, BeanMethod callee) implements MethodInterceptor {

    @Override
    public @Nullable Object invoke(MethodInvocation call) throws Throwable {
        MethodInterceptor transaction = MethodInvocation::proceed;
        try {
            MethodAdvice advice = callee.advice();
            Declaration declaration = advice.declaration();
            if (declaration != null) {
                advice.requireManager(declaration);
                transaction = advice.transactionAdvice();
            }
        } catch (Unavailable unavailable) {
            woven.warnRunsPlain(unavailable);
        }
        return transaction.invoke(call);
    }
}
