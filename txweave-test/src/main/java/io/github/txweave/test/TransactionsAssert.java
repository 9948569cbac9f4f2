package io.github.txweave.test;

import io.github.txweave.test.internal.Recorded;
import io.github.txweave.test.internal.Recording;
import java.util.List;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;

/** Assertions on a {@link TransactionRecorder}. Each failure prints the tree that really ran. */
public final class TransactionsAssert extends AbstractAssert<TransactionsAssert, TransactionRecorder> {
    private final Recording recording;

    TransactionsAssert(TransactionRecorder recorder, Recording recording) {
        super(recorder, TransactionsAssert.class);
        this.recording = recording;
    }

    /** Exactly these ran, in this order and nesting. With none given, no transaction ran. */
    public TransactionsAssert ranExactly(ExpectedTransaction... expected) {
        List<Recorded> shapes = ExpectedTransaction.shapes(expected);
        return require(ran -> Recorded.match(ran, shapes), "exactly:\n" + Recorded.draw(shapes));
    }

    /** Some transaction of that name committed, at any depth. */
    public TransactionsAssert hasCommitted(String name) {
        return has(name, Recorded.COMMITTED);
    }

    /** Some transaction of that name rolled back, at any depth. */
    public TransactionsAssert hasRolledBack(String name) {
        return has(name, Recorded.ROLLED_BACK);
    }

    private TransactionsAssert has(String name, String outcome) {
        return require(
                ran -> ran.stream()
                        .flatMap(Recorded::selfAndInner)
                        .anyMatch(each -> each.isNamed(name) && each.outcome().equals(outcome)),
                "that " + name + " " + outcome + ",\n");
    }

    private TransactionsAssert require(Predicate<List<Recorded>> condition, String expectation) {
        List<Recorded> ran = recording.snapshot();
        if (!condition.test(ran)) {
            throw failure("%nExpected %sbut this ran:%n%s", expectation, Recorded.draw(ran));
        }
        return this;
    }
}
