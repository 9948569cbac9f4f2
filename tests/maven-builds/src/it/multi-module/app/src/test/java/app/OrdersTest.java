package app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import api.Ordering;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.annotation.Transactional;

@SpringBootTest
@Import(OrdersTest.TestBean.class)
class OrdersTest {
    static class TestBean {
        @Transactional
        private boolean hasTransaction() {
            return isActualTransactionActive();
        }
    }

    @Test
    void the_audit_row_stays_and_the_order_goes(@Autowired Ordering orders, @Autowired JdbcTemplate jdbc) {
        jdbc.execute("create table entry (text varchar(100))");
        assertThatThrownBy(orders::checkOut).isInstanceOf(IllegalStateException.class);
        assertThat(jdbc.queryForList("select text from entry", String.class)).containsExactly("audit");
    }

    @Test
    void a_bean_among_the_test_classes_is_woven(@Autowired TestBean bean) {
        assertThat(bean.hasTransaction()).isTrue();
    }
}
