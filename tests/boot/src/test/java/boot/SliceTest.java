package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.NOT_SUPPORTED;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.annotation.Transactional;

/** Each nested class has a context of its own, and all stay cached while the others run. */
class SliceTest {
    @Import({Journal.class, Orders.class})
    @Transactional
    abstract static class InTestManagedTransaction {
        @Autowired
        Journal journal;

        @Autowired
        Orders orders;

        @Test
        void requires_new_commits_and_the_rest_is_rolled_back_with_the_test() {
            assertThatThrownBy(orders::place).isInstanceOf(IllegalStateException.class);
            TestTransaction.end();
            assertThat(journal.drain()).containsExactly("audit");
        }

        @Test
        @Transactional(propagation = NOT_SUPPORTED)
        void a_static_method_uses_this_tests_context() {
            assertThatThrownBy(() -> Orders.purge(journal))
                    .isExactlyInstanceOf(IllegalStateException.class)
                    .hasMessage(null);
            assertThat(journal.drain()).isEmpty();
        }
    }

    @Nested
    @JdbcSlice
    class Jdbc extends InTestManagedTransaction {}

    @Nested
    @JpaSlice
    class Jpa extends InTestManagedTransaction {}

    @Nested
    @SpringBootTest
    class Whole extends InTestManagedTransaction {}
}
