package benchmarks;

import java.io.IOException;
import java.util.function.IntUnaryOperator;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.transaction.support.DefaultTransactionStatus;

/** The process that finds how deep a transactional method can call itself before the stack overflows. */
public final class Depth {
    private Depth() {}

    public static void main(String[] arguments) throws IOException, ClassNotFoundException {
        Mode mode = Mode.valueOf(arguments[0]);
        CountingManager manager = new CountingManager() {
            @Override
            protected boolean isExistingTransaction(Object transaction) {
                return begun() > 0;
            }

            @Override
            protected void doSetRollbackOnly(DefaultTransactionStatus status) {}
        };
        try (AnnotationConfigApplicationContext context = mode.start(manager, mode.fixture("Recursion"))) {
            int levels = context.getBean(IntUnaryOperator.class).applyAsInt(1);
            manager.requireBegun(1);
            System.out.print(levels);
        }
    }
}
