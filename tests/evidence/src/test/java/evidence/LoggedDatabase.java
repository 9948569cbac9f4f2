package evidence;

import java.sql.Connection;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.h2.jdbcx.JdbcConnectionPool;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.DefaultTransactionStatus;

/** An H2 database whose transaction manager notes all that it does. */
final class LoggedDatabase extends DataSourceTransactionManager implements AutoCloseable {
    private final transient JdbcConnectionPool pool;
    private final transient Consumer<String> events;
    final transient JdbcTemplate jdbc;

    LoggedDatabase(Consumer<String> events) {
        this.pool = JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "", "");
        this.events = events;
        this.jdbc = new JdbcTemplate(pool);
        pool.setMaxConnections(100);
        setDataSource(pool);
        jdbc.execute("create table entry (text varchar(20))");
    }

    /** Reads and clears the committed rows. */
    List<String> drain() {
        List<String> rows = jdbc.queryForList("select text from entry order by text", String.class);
        jdbc.update("delete from entry");
        return rows;
    }

    /** Asks the connection, and so shares nothing with the way in which txweave asks. */
    boolean isInTransaction() {
        return jdbc.execute((Connection connection) -> !connection.getAutoCommit());
    }

    @Override
    public void close() {
        pool.dispose();
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {
        events.accept("begin");
        super.doBegin(transaction, definition);
    }

    @Override
    protected Object doSuspend(Object transaction) {
        events.accept("suspend");
        return super.doSuspend(transaction);
    }

    @Override
    protected void doResume(Object transaction, Object suspended) {
        events.accept("resume");
        super.doResume(transaction, suspended);
    }

    @Override
    protected void doCommit(DefaultTransactionStatus status) {
        events.accept("commit");
        super.doCommit(status);
    }

    @Override
    protected void doRollback(DefaultTransactionStatus status) {
        events.accept("rollback");
        super.doRollback(status);
    }

    @Override
    protected void doSetRollbackOnly(DefaultTransactionStatus status) {
        events.accept("doom");
        super.doSetRollbackOnly(status);
    }
}
