package io.github.txweave.test;

import io.github.txweave.test.internal.Recorded;
import java.util.Arrays;
import java.util.List;

/**
 * A transaction that a test expects. Spring names a transaction {@code com.acme.Orders.place}; any end of that will do,
 * such as {@code Orders.place} or {@code place}. One without a name, as from a {@code TransactionTemplate}, is "".
 */
public final class ExpectedTransaction {
    private final Recorded shape;

    private ExpectedTransaction(String name, String outcome, ExpectedTransaction... inner) {
        this.shape = new Recorded(name, outcome, shapes(inner));
    }

    /** One that committed, with exactly these begun inside it. */
    public static ExpectedTransaction committed(String name, ExpectedTransaction... inner) {
        return new ExpectedTransaction(name, Recorded.COMMITTED, inner);
    }

    /** One that rolled back, with exactly these begun inside it. */
    public static ExpectedTransaction rolledBack(String name, ExpectedTransaction... inner) {
        return new ExpectedTransaction(name, Recorded.ROLLED_BACK, inner);
    }

    static List<Recorded> shapes(ExpectedTransaction... expected) {
        return Arrays.stream(expected).map(each -> each.shape).toList();
    }
}
