package scenarios.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;

/** An H2 database of its own, which counts the physical transactions begun on it. */
public final class Database {
    private final AtomicInteger begun = new AtomicInteger();
    private final JdbcTemplate jdbc;
    private final DataSourceTransactionManager manager;

    public Database() {
        DataSource source = new DriverManagerDataSource("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        jdbc = new JdbcTemplate(source);
        jdbc.execute("create table entry(text varchar(200))");
        manager = new DataSourceTransactionManager(source) {
            @Override
            protected void doBegin(Object transaction, TransactionDefinition definition) {
                begun.incrementAndGet();
                super.doBegin(transaction, definition);
            }
        };
    }

    public PlatformTransactionManager manager() {
        return manager;
    }

    public DataSource source() {
        return jdbc.getDataSource();
    }

    public void write(String text) {
        jdbc.update("insert into entry values (?)", text);
    }

    public void writeAndFail(String text) {
        write(text);
        throw new Failure();
    }

    /** Asserts how many transactions began, and which rows are committed. */
    public void shows(int transactions, String... rows) {
        assertThat(jdbc.queryForList("select text from entry", String.class))
                .as("committed rows")
                .containsExactlyInAnyOrder(rows);
        assertThat(begun.get()).as("transactions begun").isEqualTo(transactions);
    }
}
