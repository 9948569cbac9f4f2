package samples;

import static org.springframework.transaction.annotation.Isolation.*;
import static org.springframework.transaction.annotation.Propagation.*;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.*;
import java.io.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;
import org.aspectj.lang.annotation.*;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.cache.annotation.CacheEvict;
import org.springframework.context.annotation.Bean;
import org.springframework.dao.*;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.resilience.annotation.Retryable;
import org.springframework.scheduling.annotation.*;
import org.springframework.stereotype.Service;
import org.springframework.transaction.*;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.*;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.*;

// What goes wrong with no proxy missed, and what weaving would break. SamplesTest explains the marks.
class Hazards {
    static class Db { JdbcTemplate jdbc; TransactionTemplate template; ExecutorService pool; Parts parts; }
    @Service static class Parts extends Db {
        @Transactional public void save() { jdbc.update("a"); }
        @Transactional(propagation = REQUIRES_NEW) public void apart() { jdbc.update("a"); }
        public void both() { jdbc.update("a"); jdbc.update("b"); }
        @Transactional(isolation = SERIALIZABLE) public void strict() { jdbc.update("a"); }
        @Transactional(isolation = READ_COMMITTED) public void loose() { jdbc.update("a"); }
        @Retryable @Transactional public void retried() { jdbc.update("a"); }
        @Retryable @Transactional(propagation = REQUIRES_NEW) public void retriedApart() { jdbc.update("a"); }
        @Retryable public void remote() {}
        @Transactional(propagation = NEVER) public void never() {}
    }

    @Service static class Swallows extends Db {
        private void undo() { TransactionAspectSupport.currentTransactionStatus().setRollbackOnly(); }
        @Transactional public void half() { try { jdbc.update("a"); jdbc.update("b"); } catch (DataAccessException e) {} } // warning swallowed-exception stays
        @Transactional public void between() { try { jdbc.update("a"); System.in.read(); jdbc.update("b"); } catch (IOException e) {} } // warning swallowed-exception stays
        @Transactional public void inAnotherBean() { try { parts.both(); } catch (Exception e) {} } // warning swallowed-exception stays
        @Transactional public void undone() { try { jdbc.update("a"); jdbc.update("b"); } catch (Exception e) { undo(); } }
        @Transactional public void exits() { try { jdbc.update("a"); jdbc.update("b"); } catch (Exception e) { System.exit(1); } }
        @Transactional public void ifAbsent() { jdbc.update("a"); try { jdbc.update("b"); } catch (DuplicateKeyException e) {} }
        @Transactional public void fallsBack() { jdbc.update("a"); try { jdbc.update("b"); } catch (Exception e) { jdbc.update("c"); } }
        @Transactional public void afterBoth() { try { jdbc.update("a"); jdbc.update("b"); System.in.read(); } catch (IOException e) {} }
        public void noTransaction() { try { jdbc.update("a"); jdbc.update("b"); } catch (Exception e) {} }
    }

    @Service static class Threads extends Db {
        @Transactional public void pooled() { pool.execute(() -> jdbc.update("a")); } // warning write-on-another-thread stays
        @Transactional public void parallel(List<String> rows) { rows.parallelStream().forEach(jdbc::update); } // warning write-on-another-thread stays
        @Transactional public void thread() { new Thread(new Runnable() { public void run() { parts.both(); } }).start(); } // warning write-on-another-thread stays
        @Transactional public void sequential(List<String> rows) { rows.parallelStream().count(); rows.stream().forEach(jdbc::update); }
        @Transactional public void opensItsOwn() { pool.execute(parts::save); }
        public void noTransaction() { pool.execute(() -> jdbc.update("a")); }
    }

    @Service static class ReadOnly extends Db {
        ReadOnly proxy;
        @Transactional(readOnly = true) public void itself() { jdbc.update("a"); } // warning write-in-read-only stays
        @Transactional(readOnly = true) public void joined() { parts.save(); } // warning write-in-read-only stays
        @Transactional(readOnly = true) public void separate() { parts.apart(); jdbc.execute("set search_path = a"); }
        @Transactional(readOnly = true) public void onlyJoins() { jdbc.update("a"); }
        @Transactional public void writer() { proxy.onlyJoins(); }
    }

    @Service static class Listeners extends Db {
        private static void runAfterCommit(Runnable work) {}
        @TransactionalEventListener public void late(String event) { parts.save(); } // warning write-after-commit stays
        @Transactional public void byHelper() { runAfterCommit(() -> jdbc.update("a")); } // warning write-after-commit stays
        @TransactionalEventListener public void separate(String event) { parts.apart(); }
        @TransactionalEventListener @Async public void elsewhere(String event) { parts.save(); }
        @TransactionalEventListener(phase = TransactionPhase.BEFORE_COMMIT) public void early(String event) { parts.save(); }
    }

    @Service static class Joins extends Db {
        @Transactional public void level() { parts.strict(); } // warning ignored-setting stays
        @Transactional(isolation = SERIALIZABLE) public void enough() { parts.strict(); parts.loose(); }
        @Transactional public void annotated() { parts.retried(); } // warning retry-inside-transaction stays
        @Transactional public void loop() { while (true) { try { parts.save(); break; } catch (TransientDataAccessException e) {} } } // warning retry-inside-transaction stays, warning doomed-transaction stays
        @Transactional public void fresh() { parts.retriedApart(); parts.remote(); }
        public void outside() { parts.retried(); parts.strict(); }
    }

    @Service static class Finals extends Db {
        @Transactional public void save() { inside(); }
        public final void outside() { helper(); } // warning null-field-on-proxy stays
        private void helper() { jdbc.update("a"); }
        final void inside() { jdbc.update("a"); }
        public final int constant() { return 1; }
    }
    @Service static class UsesFinals { Finals finals; public void run() { finals.outside(); finals.constant(); } }

    static class Task extends Db implements Runnable { @Transactional public void run() { jdbc.update("a"); } } // warning unmanaged-instance stays
    @Entity static class Account { int balance; @Transactional public void debit() { balance--; } } // warning unmanaged-instance stays
    @Service static class Submits extends Db { public void later() { pool.execute(new Task()); } }

    @Service static class WorksToday extends Db {
        @Transactional(readOnly = true) private void repairs() { jdbc.update("a"); } // warning unreachable-method risky, warning write-in-read-only appears
        public void finds() { repairs(); }
        @Transactional public Stream<Integer> rows() { return jdbc.queryForStream("select a", (row, n) -> n); }
        public long counts() { return rows().count(); } // error self-call risky, warning self-call appears
        @Transactional(propagation = REQUIRES_NEW) public void fee() { jdbc.update("update account set a = 1"); }
        @Transactional public void sameTable() { jdbc.update("UPDATE Account set b = 1"); fee(); } // error self-call risky, warning self-call appears
        @Transactional public void otherTable() { jdbc.update("insert into orders values (1)"); fee(); } // error self-call
        @Transactional public void debit() { jdbc.update("a"); }
        @Transactional public void retries() { for (;;) { try { debit(); return; } catch (ConcurrencyFailureException e) {} } } // warning self-call risky, warning doomed-transaction appears, warning retry-inside-transaction appears
        @Transactional(propagation = NESTED) public void part() { jdbc.update("a"); }
        @Transactional public void nests() { part(); } // error self-call risky, warning self-call appears
        @Async @Transactional public void send() { jdbc.update("a"); }
        public void sends() { send(); } // error self-call risky, warning bypassed-advice stays
        @Transactional public void walk(int depth) { jdbc.update("a"); if (depth > 0) walk(depth - 1); }
        @Transactional public void thenNever() { jdbc.update("a"); parts.never(); }
        public void inner() { thenNever(); } // error self-call risky
        @Transactional public void thenApart() { jdbc.update("a"); parts.apart(); }
        public void waits() { thenApart(); } // error self-call risky
        @Transactional public void locked() { jdbc.queryForList("select 1 from account for update"); fee(); } // error self-call risky, warning self-call appears
        @Transactional public void perTenant() { jdbc.update("a"); }
        public void allTenants() { perTenant(); } // error self-call
    }

    @Aspect static class Tenants {
        @Pointcut("execution(* samples..*.*Tenant())") void matching() {}
        @Before("matching() && !within(samples.Other)") void enable() {}
    }
}
