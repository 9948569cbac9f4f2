package shop.orders;

import static java.util.Objects.requireNonNull;

import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Repository;

@Repository
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
class OrderRepository {
    private final JdbcTemplate jdbc;

    /** Locks the product's row until the transaction ends. False when there is no such product. */
    boolean takeStock(String product, int quantity) {
        return jdbc.update("update product set stock = stock - ? where name = ?", quantity, product) == 1;
    }

    int stockOf(String product) {
        return requireNonNull(jdbc.queryForObject("select stock from product where name = ?", Integer.class, product));
    }

    void save(Order order) {
        jdbc.update("insert into customer_order values (?, ?, ?)", order.id, order.product, order.quantity);
    }

    void saveAuditEntry(String text) {
        jdbc.update("insert into audit_entry (text) values (?)", text);
    }

    List<String> auditEntries() {
        return jdbc.query("select text from audit_entry order by id", (row, number) -> row.getString(1));
    }
}
