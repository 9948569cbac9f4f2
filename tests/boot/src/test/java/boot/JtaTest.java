package boot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import com.arjuna.ats.jdbc.TransactionalDriver;
import io.github.txweave.EnableTxWeave;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.jta.JtaTransactionManager;

/** Two databases under Narayana. */
class JtaTest {
    @EnableTxWeave
    static class Bank {
        @Bean
        static JtaTransactionManager transactionManager() {
            return new JtaTransactionManager(
                    com.arjuna.ats.jta.UserTransaction.userTransaction(),
                    com.arjuna.ats.jta.TransactionManager.transactionManager());
        }
    }

    static class Transfers {
        public void transfer(List<JdbcTemplate> databases, String text, boolean fails) {
            book(databases, text, fails);
        }

        @Transactional
        private void book(List<JdbcTemplate> databases, String text, boolean fails) {
            audit(databases.get(0), text);
            databases.forEach(database -> database.update("insert into entry values (?)", text));
            if (fails) {
                throw new IllegalStateException();
            }
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void audit(JdbcTemplate database, String text) {
            database.update("insert into entry values (?)", "audit " + text);
        }
    }

    private static JdbcDataSource database() {
        JdbcDataSource source = new JdbcDataSource();
        source.setURL("jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1");
        new JdbcTemplate(source).execute("create table entry (text varchar(100))");
        return source;
    }

    private static JdbcTemplate enlisted(JdbcDataSource source) {
        Properties properties = new Properties();
        properties.put(TransactionalDriver.XADataSource, source);
        properties.put(TransactionalDriver.poolConnections, "false");
        return new JdbcTemplate(
                new SimpleDriverDataSource(new TransactionalDriver(), TransactionalDriver.arjunaDriver, properties));
    }

    private static List<String> rows(DataSource source) {
        return new JdbcTemplate(source).queryForList("select text from entry", String.class);
    }

    @Test
    void a_private_method_commits_in_both_or_in_neither() {
        JdbcDataSource first = database();
        JdbcDataSource second = database();
        List<JdbcTemplate> databases = List.of(enlisted(first), enlisted(second));
        try (AnnotationConfigApplicationContext context =
                new AnnotationConfigApplicationContext(Bank.class, Transfers.class)) {
            Transfers transfers = context.getBean(Transfers.class);
            transfers.transfer(databases, "kept", false);
            assertThatThrownBy(() -> transfers.transfer(databases, "lost", true))
                    .isInstanceOf(IllegalStateException.class);
        }
        assertThat(rows(first)).containsExactlyInAnyOrder("audit kept", "kept", "audit lost");
        assertThat(rows(second)).containsExactly("kept");
    }
}
