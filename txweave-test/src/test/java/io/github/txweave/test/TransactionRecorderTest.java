package io.github.txweave.test;

import static io.github.txweave.test.ExpectedTransaction.committed;
import static io.github.txweave.test.ExpectedTransaction.rolledBack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.NESTED;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.TransactionTemplate;

/** Nothing here is woven. */
@SpringJUnitConfig
@RecordTransactions
class TransactionRecorderTest {
    @Autowired
    Orders orders;

    @Autowired
    DataSourceTransactionManager manager;

    @Configuration
    @EnableTransactionManagement
    @Import(Orders.class)
    static class Beans {
        @Bean
        DataSourceTransactionManager manager() {
            return new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:"));
        }
    }

    static class Orders {
        @Transactional
        public void place(Runnable work) {
            work.run();
        }

        @Transactional(propagation = REQUIRES_NEW)
        public void audit() {}

        @Transactional(propagation = NESTED)
        public void part() {
            TransactionAspectSupport.currentTransactionStatus().setRollbackOnly();
        }
    }

    @Test
    void it_records_nesting_order_and_outcomes_but_no_joined_call(TransactionRecorder recorder) {
        orders.place(() -> {
            orders.audit();
            orders.place(orders::part);
        });
        new TransactionTemplate(manager).executeWithoutResult(TransactionStatus::setRollbackOnly);
        assertThat(recorder)
                .ranExactly(committed("Orders.place", committed("audit"), rolledBack("part")), rolledBack(""))
                .hasCommitted("audit")
                .hasRolledBack("Orders.part");
    }

    @Test
    void another_threads_transaction_is_not_nested(TransactionRecorder recorder) {
        orders.place(() -> CompletableFuture.runAsync(orders::audit).join());
        assertThat(recorder).ranExactly(committed("place"), committed("audit"));
    }

    @Test
    void a_failure_prints_the_tree_that_ran(TransactionRecorder recorder) {
        orders.place(orders::audit);
        String tree = "  " + Orders.class.getName() + ".place: committed\n    " + Orders.class.getName()
                + ".audit: committed\n";
        for (Consumer<TransactionsAssert> wrong : List.<Consumer<TransactionsAssert>>of(
                it -> it.ranExactly(),
                it -> it.ranExactly(committed("place")),
                it -> it.ranExactly(committed("place"), committed("audit")),
                it -> it.hasRolledBack("audit"),
                it -> it.hasCommitted("dit"))) {
            assertThatThrownBy(() -> wrong.accept(assertThat(recorder)))
                    .isInstanceOf(AssertionError.class)
                    .hasMessageEndingWith(tree);
        }
    }

    @Test
    void it_can_be_cleared_and_leaves_the_manager_as_it_was() {
        TransactionRecorder recorder = TransactionRecorder.attachTo(manager);
        orders.audit();
        recorder.clear();
        recorder.close();
        orders.audit();
        assertThat(recorder).ranExactly();
        assertThat(manager.getTransactionExecutionListeners()).isEmpty();
    }
}
