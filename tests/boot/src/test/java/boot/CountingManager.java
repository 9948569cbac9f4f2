package boot;

import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.TransactionDefinition;

/** A manager on a database of its own, which counts the transactions that it begins. */
final class CountingManager extends DataSourceTransactionManager {
    int begun;

    CountingManager() {
        super(new DriverManagerDataSource("jdbc:h2:mem:"));
    }

    @Override
    protected void doBegin(Object transaction, TransactionDefinition definition) {
        begun++;
        super.doBegin(transaction, definition);
    }
}
