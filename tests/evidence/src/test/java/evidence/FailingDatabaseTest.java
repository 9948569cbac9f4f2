package evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.MANDATORY;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;

import com.zaxxer.hikari.HikariDataSource;
import io.github.txweave.EnableTxWeave;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Money moves through private and self-called methods while PostgreSQL fails in four ways. */
class FailingDatabaseTest {
    private static final int THREADS = 16;
    private static final int TRANSFERS_EACH = 40;
    private static final int ACCOUNTS = 40;
    private static final String SCHEMA = """
            create table account (id int primary key, balance bigint not null);
            insert into account select id, 1000 from generate_series(0, %d) id;
            create table attempt (id int primary key);
            create table transfer (id int primary key, source int, target int, amount int);
            create function refuse() returns trigger language plpgsql as $$
              begin if new.id %% 17 = 0 then raise exception 'commit refused'; end if; return null; end $$;
            create constraint trigger at_commit after insert on transfer initially deferred for each row execute function refuse();
            """.formatted(ACCOUNTS - 1);

    @EnableTxWeave
    static class Bank {
        @Autowired
        JdbcTemplate jdbc;

        public void transfer(int id, int source, int target, int amount) {
            book(id, source, target, amount);
        }

        @Transactional
        private void book(int id, int source, int target, int amount) {
            jdbc.update("insert into transfer values (?, ?, ?, ?)", id, source, target, amount);
            if (id % 4 == 0) {
                noteAttempt(id);
            }
            // The lower account first, against deadlocks.
            change(Math.min(source, target), source < target ? -amount : amount);
            if (id % 23 == 0) {
                jdbc.execute("set local statement_timeout = 20; select 1");
                jdbc.execute("select pg_sleep(1)");
            } else if (id % 29 == 0) {
                jdbc.execute("select pg_terminate_backend(pg_backend_pid())");
            }
            change(Math.max(source, target), source < target ? amount : -amount);
        }

        @Transactional(propagation = MANDATORY)
        public void change(int account, int amount) {
            jdbc.update("update account set balance = balance + ? where id = ?", amount, account);
        }

        @Transactional(propagation = REQUIRES_NEW)
        private void noteAttempt(int id) {
            jdbc.update("insert into attempt values (?)", id);
        }
    }

    private final Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
    private final Set<String> failures = ConcurrentHashMap.newKeySet();

    @Test
    @Timeout(180)
    void on_platform_threads() throws Exception {
        run(Executors.newFixedThreadPool(THREADS));
    }

    @Test
    @Timeout(180)
    @EnabledForJreRange(minVersion = 21)
    void on_virtual_threads() throws Exception {
        run((ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null));
    }

    private void run(ExecutorService threads) throws Exception {
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start();
                HikariDataSource pool = new HikariDataSource();
                AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            JdbcTemplate admin = new JdbcTemplate(postgres.getPostgresDatabase());
            admin.execute(SCHEMA);
            pool.setJdbcUrl(postgres.getJdbcUrl("postgres", "postgres") + "&ApplicationName=bank");
            pool.setMaximumPoolSize(4);
            pool.setConnectionTimeout(250);
            context.registerBean(JdbcTemplate.class, () -> new JdbcTemplate(pool));
            context.registerBean(JdbcTransactionManager.class, () -> new JdbcTransactionManager(pool));
            context.register(Bank.class);
            context.refresh();

            Bank bank = context.getBean(Bank.class);
            List<Future<?>> workers = IntStream.range(0, THREADS)
                    .<Future<?>>mapToObj(worker -> threads.submit(() -> work(bank, worker)))
                    .toList();
            for (int kill = 0; kill < 20 && !workers.stream().allMatch(Future::isDone); kill++) {
                Thread.sleep(150);
                admin.execute(
                        "select pg_terminate_backend(pid) from pg_stat_activity where application_name = 'bank' limit 1");
            }
            for (Future<?> worker : workers) {
                worker.get();
            }

            assertThat(admin.queryForObject("select sum(balance) from account", Long.class))
                    .isEqualTo(1000L * ACCOUNTS);
            assertThat(admin.queryForList("select id from transfer", Integer.class))
                    .containsAll(acknowledged)
                    .noneMatch(id -> id % 17 == 0 || id % 23 == 0 || id % 29 == 0);
            assertThat(admin.queryForList("""
                    select id from account where balance <> 1000
                      + (select coalesce(sum(amount), 0) from transfer where target = account.id)
                      - (select coalesce(sum(amount), 0) from transfer where source = account.id)""")).isEmpty();
            assertThat(admin.queryForList("select id from attempt except select id from transfer"))
                    .as("attempts that outlived their transfer")
                    .isNotEmpty();
            assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isZero();
            assertThat(acknowledged).isNotEmpty();
            assertThat(String.join("\n", failures))
                    .contains(
                            "commit refused",
                            "statement timeout",
                            "administrator command",
                            "Connection is not available");
            System.out.println(acknowledged.size() + " of " + THREADS * TRANSFERS_EACH + " transfers acknowledged");
        } finally {
            threads.shutdownNow();
        }
    }

    private Void work(Bank bank, int worker) throws ReflectiveOperationException {
        Random random = new Random(worker);
        Method top = Class.forName("io.github.txweave.internal.call.Frame").getDeclaredMethod("top");
        top.setAccessible(true);
        for (int id = worker * TRANSFERS_EACH; id < (worker + 1) * TRANSFERS_EACH; id++) {
            int source = random.nextInt(ACCOUNTS);
            try {
                bank.transfer(
                        id, source, (source + 1 + random.nextInt(ACCOUNTS - 1)) % ACCOUNTS, 1 + random.nextInt(50));
                acknowledged.add(id);
            } catch (DataAccessException | TransactionException failure) {
                note(failure);
            }
            assertThat(top.invoke(null)).isNull();
            assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
            assertThat(TransactionSynchronizationManager.isSynchronizationActive())
                    .isFalse();
        }
        return null;
    }

    private void note(Throwable failure) {
        if (failure != null) {
            failures.add(String.valueOf(failure.getMessage()));
            note(failure.getCause());
            Arrays.stream(failure.getSuppressed()).forEach(this::note);
            if (failure instanceof TransactionSystemException rollback) {
                note(rollback.getApplicationException());
            }
        }
    }
}
