package migration;

import static io.github.txweave.test.ExpectedTransaction.committed;
import static io.github.txweave.test.ExpectedTransaction.rolledBack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.txweave.test.ExpectedTransaction;
import io.github.txweave.test.TransactionRecorder;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;

/** Before and after leave the same rows. The tests tagged "before" also run with txweave off. */
class WorkaroundTest {
    private static <T> void run(
            Class<T> type, Consumer<T> call, ExpectedTransaction expected, List<String> rows, Class<?>... beans) {
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            context.register(Infrastructure.class);
            context.register(beans);
            context.refresh();
            TransactionRecorder recorder = TransactionRecorder.attachTo(context);
            assertThatThrownBy(() -> call.accept(context.getBean(type))).hasMessage("out of stock");
            assertThat(recorder).ranExactly(expected);
            assertThat(context.getBean(Journal.class).rows()).isEqualTo(rows);
        }
    }

    private static void keepsAuditAndLosesOrder(Class<?>... beans) {
        run(Checkout.class, Checkout::place, rolledBack("place", committed("audit")), List.of("audit"), beans);
    }

    @ParameterizedTest
    @Tag("before")
    @ValueSource(
            classes = {SeparateBean.class, ContextLookup.class, SelfInjection.class, CurrentProxy.class, Template.class
            })
    void a_workaround_keeps_the_audit_row(Class<?> workaround) {
        keepsAuditAndLosesOrder(Infrastructure.Proxies.class, workaround);
    }

    @Test
    void so_does_the_plain_code() {
        keepsAuditAndLosesOrder(Infrastructure.Proxies.class, Plain.class);
    }

    @Test
    @Tag("before")
    void so_does_aspectj_mode() {
        keepsAuditAndLosesOrder(AspectJMode.Before.class, AspectJMode.After.class, AspectJMode.Orders.class);
    }

    @Test
    void and_its_code_without_that_mode() {
        keepsAuditAndLosesOrder(AspectJMode.After.class, AspectJMode.Orders.class);
    }

    @Test
    @Tag("before")
    void a_public_method_rolls_back() {
        run(
                PublicMethod.Before.class,
                PublicMethod.Before::reserve,
                rolledBack("reserve"),
                List.of(),
                Infrastructure.Proxies.class,
                PublicMethod.Before.class);
    }

    @Test
    void so_does_a_package_private_one() {
        run(
                PublicMethod.After.class,
                PublicMethod.After::reserve,
                rolledBack("reserve"),
                List.of(),
                Infrastructure.Proxies.class,
                PublicMethod.After.class);
    }
}
