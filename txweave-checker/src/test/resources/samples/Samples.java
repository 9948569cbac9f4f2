package samples;

import static org.springframework.transaction.annotation.Propagation.*;

import jakarta.annotation.PostConstruct;
import java.io.IOException;
import java.lang.annotation.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.locks.*;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.AliasFor;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.scheduling.annotation.*;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.*;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.support.*;

// SamplesTest explains the marks.
class Samples {
    static class Db { JdbcTemplate jdbc; TransactionTemplate template; ExecutorService pool; }

    @Service static class Unreachable extends Db {
        public void run() { hidden(); }
        @Transactional private void hidden() { jdbc.update("a"); } // error unreachable-method
        @Transactional public final void sealed() { jdbc.update("a"); } // error unreachable-method
        @Transactional static void shared(JdbcTemplate jdbc) { jdbc.update("a"); } // error unreachable-method
        @Transactional(readOnly = true) private void reads() {} // warning unreachable-method
        @Transactional public void covered() { joined(); audit(); }
        @Transactional private void joined() { jdbc.update("a"); }
        @Transactional(propagation = REQUIRES_NEW) private void audit() { jdbc.update("b"); } // error unreachable-method
        @Transactional native void outside();
        public void callsNative() { outside(); } // error unsupported-method stays
    }

    @Service static class Lambdas extends Db {
        PlatformTransactionManager manager;
        Runnable later;
        @Transactional public void save() { jdbc.update("a"); }
        @Transactional public void saveOne(String row) { jdbc.update(row); }
        public void reference(List<String> rows) { rows.forEach(this::saveOne); } // error self-call
        public void alias() { Lambdas same = this; same.save(); } // error self-call
        @Transactional public void inPlace(List<String> rows) { rows.forEach(row -> saveOne(row)); }
        @Transactional public void pooled() { pool.submit(() -> save()); } // error self-call
        @Transactional public void future() { CompletableFuture.runAsync(this::save); } // error self-call
        @Transactional public void parallel(List<String> rows) { rows.parallelStream().forEach(this::saveOne); } // error self-call
        @Transactional public void thread() { new Thread() { public void run() { save(); } }.start(); } // error self-call
        @Transactional public void inner() { new Runnable() { public void run() { save(); } }.run(); }
        public void nested(List<String> rows) { template.executeWithoutResult(status -> rows.forEach(this::saveOne)); }
        public void anonymous() { template.execute(new TransactionCallback<Object>() { public Object doInTransaction(org.springframework.transaction.TransactionStatus status) { save(); return null; } }); }
        public void ownHelper() { atomically(this::save); }
        private void atomically(Runnable work) { template.executeWithoutResult(status -> work.run()); }
        @Transactional public void ownPool() { detached(this::save); } // error self-call
        private void detached(Runnable work) { pool.execute(work); }
        public void byHand() { var status = manager.getTransaction(null); save(); manager.commit(status); }
        public void stored() { later = this::save; }
        @Transactional public void afterwards() { TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() { public void afterCommit() { save(); } }); } // error self-call helpless, warning write-after-commit stays
        public void leaks(Visitor visitor) { visitor.visit(this); }
    }

    static class Visitor {
        void visit(Lambdas bean) { bean.save(); } // error self-call
        void visitProxy(Lambdas bean) { bean.save(); }
    }

    @Service static class Settings extends Db {
        @Transactional(propagation = NOT_SUPPORTED) public void outside() {}
        @Transactional(propagation = SUPPORTS) public void either() {}
        @Transactional(propagation = MANDATORY) public void needs() {}
        @Transactional(propagation = NESTED) public void part() { jdbc.update("a"); }
        @Transactional("other") public void elsewhere() { jdbc.update("a"); }
        @Step(as = REQUIRES_NEW) public void composed() { jdbc.update("a"); }
        @Step public void composedDefault() { jdbc.update("a"); }
        @Transactional(rollbackFor = IOException.class) public void strict() throws IOException { throw new IOException(); }
        public void without() { outside(); either(); }
        public void withoutNeeded() { needs(); } // warning self-call risky
        @Transactional public void within() { either(); needs(); composedDefault(); }
        @Transactional public void suspends() { outside(); } // warning self-call
        @Transactional public void nests() { part(); } // error self-call
        @Transactional public void switches() { elsewhere(); } // error self-call
        @Transactional public void aliased() { composed(); } // error self-call
        @Transactional public void lenient() throws IOException { strict(); } // warning self-call
        @Transactional(propagation = REQUIRES_NEW) public void audit() { audit("a"); }
        @Transactional(propagation = REQUIRES_NEW) public void audit(String text) { jdbc.update(text); }
    }

    @Retention(RetentionPolicy.RUNTIME) @Transactional @interface Step {
        @AliasFor(annotation = Transactional.class, attribute = "propagation") Propagation as() default REQUIRED;
    }

    interface Store<T> { @Transactional void store(T value); default void storeAll(List<T> values) { for (T value : values) store(value); } } // error self-call
    @Service static class Texts extends Db implements Store<String> { public void store(String value) { jdbc.update(value); } }
    @Service static class LoudTexts extends Texts { @Transactional(propagation = REQUIRES_NEW) public void store(String value) { super.store(value); } }

    @Service @Transactional(propagation = REQUIRES_NEW) static class Blanket extends Db {
        String name;
        Blanket() { setName("a"); }
        @PostConstruct public void init() { setName("b"); }
        public void setName(String name) { this.name = name; }
        public void run() { save(); }
        public void save() { jdbc.update("a"); }
        @Transactional(propagation = NOT_SUPPORTED) public void optsOut() { save(); } // error self-call
    }

    @Service static class Callers extends Db {
        Callees callees;
        @Transactional public void handle() { callees.inTransaction(); callees.detached(); }
        @Scheduled(fixedDelay = 1) public void tick() { callees.scheduled(); }
    }
    @Service static class Callees extends Db {
        @Transactional public void save() { jdbc.update("a"); }
        public void inTransaction() { save(); }
        public void scheduled() { save(); } // error self-call
        @Async public void detached() { save(); } // error self-call
        @Async @Transactional public void send() { jdbc.update("a"); }
        @Transactional public void sends() { send(); } // warning bypassed-advice stays
    }

    @Service static class Lifecycle extends Db implements InitializingBean {
        Lifecycle() { save(); } // error lifecycle-callback stays
        @PostConstruct public void init() { save(); } // error lifecycle-callback
        @Transactional public void afterPropertiesSet() { jdbc.update("a"); } // error lifecycle-callback
        @Transactional public void save() { jdbc.update("a"); }
    }
    static class Opens extends Db { @Transactional public void open() { jdbc.update("a"); } } // error lifecycle-callback
    static class Factory { @Bean(initMethod = "open") Opens opens() { return new Opens(); } }

    @Service record Ledger(JdbcTemplate jdbc) { @Transactional public void save() { jdbc.update("a"); } } // error final-class
    @Service static final class ByInterface extends Db implements Runnable { @Transactional public void run() { jdbc.update("a"); } }

    @Service static class Outdated extends Db { @javax.transaction.Transactional public void save() { jdbc.update("a"); } } // error wrong-annotation stays
    @Service static class Standard extends Db {
        @jakarta.transaction.Transactional(rollbackOn = IOException.class) public void save() throws IOException { jdbc.update("a"); throw new IOException(); }
    }

    static class Mover extends Db { @Transactional public void move() { jdbc.update("a"); } }
    @Service static class Unmanaged {
        private final Mover kept = new Mover();
        public void local() { new Mover().move(); } // error unmanaged-instance stays
        public void field() { kept.move(); } // error unmanaged-instance stays
        @Transactional public void covered() { new Mover().move(); }
    }

    @Service static class Checked extends Db {
        void read() throws IOException { System.in.read(); }
        private void both() throws IOException { jdbc.update("a"); read(); }
        @Transactional public void byCall() throws IOException { jdbc.update("a"); read(); } // warning checked-exception-commits stays
        @Transactional public void byHelper() throws IOException { both(); } // warning checked-exception-commits stays
        @Transactional public void inLoop(int n) throws IOException { while (n-- > 0) { read(); jdbc.update("a"); } } // warning checked-exception-commits stays
        @Transactional public void before() throws IOException { read(); jdbc.update("a"); }
        @Transactional public void otherBranch(boolean a) throws IOException { if (a) { jdbc.update("a"); } else { read(); } }
        @Transactional public void wrapped() throws IOException { jdbc.update("a"); try { read(); } catch (IOException e) { throw new IllegalStateException(e); } }
        @Transactional(noRollbackFor = IOException.class) public void meant() throws IOException { jdbc.update("a"); read(); }
        @Transactional(rollbackForClassName = "IOExc") public void byName() throws IOException { jdbc.update("a"); read(); }
        @Transactional public void onlyReads() throws IOException { jdbc.queryForList("a"); read(); }
    }

    @Service static class Locks extends Db {
        final Lock lock = new ReentrantLock();
        Locks proxy;
        int hits;
        @Transactional public synchronized void method() { jdbc.update("a"); } // warning lock-released-before-commit stays
        @Transactional public void block() { synchronized (this) { jdbc.update("a"); } } // warning lock-released-before-commit stays
        @Transactional public void explicit() { lock.lock(); try { jdbc.update("a"); } finally { lock.unlock(); } } // warning lock-released-before-commit stays
        @Transactional public void unrelated() { synchronized (this) { hits++; } jdbc.update("a"); }
        public synchronized void outside() { proxy.unrelated(); }
    }

    static class Declined extends RuntimeException {}
    @Service static class Parts extends Db {
        @Transactional public void joins() { jdbc.update("a"); }
        @Transactional(propagation = REQUIRES_NEW) public void apart() { jdbc.update("a"); }
        @Transactional(noRollbackFor = Declined.class) public void excused() { throw new Declined(); }
    }
    @Service static class Catches extends Db {
        Parts parts;
        @Transactional public void goesOn() { try { parts.joins(); } catch (DataAccessException e) {} } // warning doomed-transaction stays
        @Transactional public void inLambda(List<String> rows) { rows.forEach(row -> { try { parts.joins(); } catch (Exception e) {} }); } // warning doomed-transaction stays
        @Transactional public void bySelfCall() { try { own(); } catch (RuntimeException e) {} } // warning doomed-transaction appears
        @Transactional public void own() { jdbc.update("a"); }
        @Transactional public void rethrows() { try { parts.joins(); } catch (RuntimeException e) { throw new Declined(); } }
        @Transactional public void apart() { try { parts.apart(); } catch (RuntimeException e) {} }
        @Transactional public void excused() { try { parts.excused(); } catch (Declined e) {} }
        @Transactional public void otherFailure() { try { parts.joins(); throw new Declined(); } catch (Declined e) {} }
        @Transactional public void knows() { try { parts.joins(); } catch (RuntimeException e) { TransactionAspectSupport.currentTransactionStatus().setRollbackOnly(); } }
        public void inTemplate() { template.executeWithoutResult(status -> { try { parts.joins(); } catch (RuntimeException e) {} }); } // warning doomed-transaction stays
        public void noTransaction() { try { parts.joins(); } catch (RuntimeException e) {} }
    }
}
