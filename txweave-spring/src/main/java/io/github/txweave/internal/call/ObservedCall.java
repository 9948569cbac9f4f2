package io.github.txweave.internal.call;

import io.github.txweave.internal.log.Reports;
import io.github.txweave.internal.observe.Outcome;
import io.github.txweave.internal.observe.Tally;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/**
 * A call on an observed bean that weaving would intercept. It runs the body as it is, and counts what would have
 * happened. Its frame lets the calls inside it be judged as if that had.
 *
 * @param outcome null when the call would get no transaction
 */
record ObservedCall(
        Body body,
        Tally tally,
        @Nullable TransactionAttribute attribute,
        @Nullable Outcome outcome,
        boolean inTransaction)
        implements Route {
    @Override
    public @Nullable Object call(@Nullable Object self, @Nullable Object[] arguments) throws Throwable {
        Frame.Kind kind = outcome == Outcome.LEAVES
                ? Frame.Kind.AS_IF_SUSPENDED
                : begins() ? Frame.Kind.AS_IF_BEGUN : Frame.Kind.BODY;
        Frame frame = Frame.push(kind, body.virtual(), body.applied());
        try {
            return body.woven().runBody(self, arguments);
        } catch (Throwable failure) {
            if (attribute != null
                    && (begins() || (outcome == Outcome.JOINS && inTransaction))
                    && attribute.rollbackOn(failure)) {
                note(begins() ? Outcome.ROLLS_BACK : Outcome.DOOMS);
            }
            throw failure;
        } finally {
            frame.pop();
        }
    }

    private boolean begins() {
        return outcome == Outcome.OPENS || outcome == Outcome.SECOND_CONNECTION || outcome == Outcome.SAVEPOINT;
    }

    void note(Outcome what) {
        if (tally.add(what) && what != Outcome.JOINS) {
            Reports.LOG.warn("Observed: " + tally.name() + ", called from " + Callers.nameOfCaller() + ", "
                    + what.text() + ". " + what.consider());
        }
    }
}
