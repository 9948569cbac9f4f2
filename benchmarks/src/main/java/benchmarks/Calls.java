package benchmarks;

import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import javax.sql.DataSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.cache.CacheManager;
import org.springframework.cache.annotation.EnableCaching;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.context.annotation.Bean;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.TransactionTemplate;

/** The cost of one call. */
public class Calls {
    private static final int REENTRIES = 1000;

    /** The fixtures implement this. */
    public interface Service {
        void transactional(Runnable work);

        void callsItself(Runnable work);
    }

    /** Counts the calls, to hold them against the transactions. */
    @State(Scope.Thread)
    public static class Counted implements Runnable {
        final CountingManager manager = new CountingManager();
        final TransactionTemplate template = new TransactionTemplate(manager);
        long calls;

        @Override
        public void run() {
            calls++;
        }

        @TearDown
        public void verify() {
            manager.requireBegun(calls);
        }
    }

    /** Set up by JMH before any use. */
    @SuppressWarnings("NullAway.Init")
    @State(Scope.Thread)
    public static class Outside extends Counted {
        @Param
        public Mode mode;

        Service service;

        @Setup
        public void start() throws Exception {
            service = mode.start(manager, mode.fixture("Orders")).getBean(Service.class);
        }
    }

    /** The modes in which a self-call has a transaction. */
    @SuppressWarnings("NullAway.Init")
    @State(Scope.Thread)
    public static class Inside extends Counted {
        @Param({"ASPECTJ", "TXWEAVE", "TXWEAVE_WITHOUT_PROXIES"})
        public Mode mode;

        Service service;

        @Setup
        public void start() throws Exception {
            service = mode.start(manager, mode.fixture("Orders")).getBean(Service.class);
        }
    }

    /** Calls that must begin nothing, unwoven and woven. */
    @SuppressWarnings("NullAway.Init")
    @State(Scope.Thread)
    public static class Idle extends Counted {
        @Param({"CLASS_PROXY", "TXWEAVE"})
        public Mode mode;

        Service plain;
        IntUnaryOperator blanket;

        @Setup
        public void start() throws Exception {
            plain = (Service) mode.fixture("Orders").getConstructor().newInstance();
            blanket = mode.start(manager, mode.fixture("Blanket")).getBean(IntUnaryOperator.class);
        }
    }

    /** A self-call that would open a transaction: unwoven, and woven but observed. */
    @SuppressWarnings("NullAway.Init")
    @State(Scope.Thread)
    public static class Watched {
        @Param({"CLASS_PROXY", "TXWEAVE"})
        public Mode mode;

        final CountingManager manager = new CountingManager();
        final Runnable nothing = () -> {};
        Service service;

        @Setup
        public void start() throws Exception {
            System.setProperty("txweave.observe", "**");
            service = mode.start(manager, mode.fixture("Orders")).getBean(Service.class);
        }

        @TearDown
        public void verify() {
            manager.requireBegun(0);
        }
    }

    /** A fixture with a cached method. */
    public interface Cached {
        String price(String name);

        UnaryOperator<String> fromInside();
    }

    /** A cache hit, in an unwoven bean and in a woven one. */
    @SuppressWarnings("NullAway.Init")
    @State(Scope.Thread)
    public static class Hit {
        @Param({"CLASS_PROXY", "TXWEAVE", "TXWEAVE self-call"})
        public String mode;

        UnaryOperator<String> price;

        @Setup
        public void start() throws Exception {
            Mode way = Mode.valueOf(mode.replace(" self-call", ""));
            Cached bean = way.start(new CountingManager(), way.fixture("Prices"), Caching.class)
                    .getBean(Cached.class);
            price = mode.endsWith("self-call") ? bean.fromInside() : bean::price;
        }

        @TearDown
        public void verify() {
            if (!price.apply("tea").equals("tea1")) {
                throw new IllegalStateException("The cache was missed");
            }
        }
    }

    @EnableCaching
    static class Caching {
        @Bean
        CacheManager caches() {
            return new ConcurrentMapCacheManager();
        }
    }

    /** One connection to a local server, with its default of no fsync. */
    @SuppressWarnings("NullAway.Init")
    @State(Scope.Thread)
    public static class Postgres implements Runnable {
        @Param({"CLASS_PROXY", "TXWEAVE"})
        public Mode mode;

        Service service;
        private EmbeddedPostgres server;
        private JdbcTemplate jdbc;

        @Setup
        public void start() throws Exception {
            server = EmbeddedPostgres.start();
            DataSource source = new SingleConnectionDataSource(server.getJdbcUrl("postgres", "postgres"), true);
            jdbc = new JdbcTemplate(source);
            jdbc.execute("create table entry (text varchar(20))");
            service = mode.start(new DataSourceTransactionManager(source), mode.fixture("Orders"))
                    .getBean(Service.class);
        }

        @Override
        public void run() {
            if (!isActualTransactionActive()) {
                throw new IllegalStateException("No transaction began");
            }
            jdbc.update("insert into entry values (?)", "order");
        }

        @TearDown
        public void stop() throws IOException {
            server.close();
        }
    }

    @Benchmark
    public void floor(Counted state) {
        TransactionStatus status = state.manager.getTransaction(state.template);
        state.run();
        state.manager.commit(status);
    }

    @Benchmark
    public void template(Counted state) {
        state.template.executeWithoutResult(status -> state.run());
    }

    @Benchmark
    public void outsideCall(Outside state) {
        state.service.transactional(state);
    }

    @Benchmark
    public void selfCall(Inside state) {
        state.service.callsItself(state);
    }

    @Benchmark
    public void plainObject(Idle state) {
        state.plain.transactional(() -> {});
    }

    @Benchmark
    @OperationsPerInvocation(REENTRIES)
    public int reentry(Idle state) {
        state.run();
        return state.blanket.applyAsInt(REENTRIES);
    }

    @Benchmark
    public void insert(Postgres state) {
        state.service.transactional(state);
    }

    @Benchmark
    public String cacheHit(Hit state) {
        return state.price.apply("tea");
    }

    @Benchmark
    public void observed(Watched state) {
        state.service.callsItself(state.nothing);
    }
}
