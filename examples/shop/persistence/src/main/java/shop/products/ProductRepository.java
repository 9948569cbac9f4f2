package shop.products;

import java.util.List;
import lombok.AccessLevel;
import lombok.RequiredArgsConstructor;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Repository;

@Repository
@RequiredArgsConstructor(access = AccessLevel.PACKAGE)
class ProductRepository {
    private final JdbcTemplate jdbc;

    List<Product> findAll() {
        return jdbc.query(
                "select name, stock from product order by name",
                (row, number) -> new Product(row.getString(1), row.getInt(2)));
    }
}
