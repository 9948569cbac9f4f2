package samples;

import jakarta.persistence.Entity;
import java.io.IOException;
import java.util.*;
import java.util.concurrent.*;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.cache.annotation.Cacheable;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.scheduling.annotation.*;
import org.springframework.stereotype.*;
import org.springframework.transaction.*;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.*;
import org.springframework.web.bind.annotation.PostMapping;

// A web application, where it shows which code is run and by whom. SamplesTest explains the marks.
class Reach {
    @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Job {}
    static class Db { JdbcTemplate jdbc; Parts parts; }
    @Controller static class Web {
        Used used; Batches batches; Catching catching;
        @PostMapping void post() throws IOException { used.reached(1); used.commits(1); batches.all(); catching.seen(1); }
        @PostMapping void guarded() { try { catching.onlyCaught(1); catching.losesMore(1); } catch (Exception e) {} }
    }

    @Service static class Used extends Db {
        @Transactional public void save(int id) { jdbc.update("a"); jdbc.update("b"); }
        public void reached(int id) { save(id); } // error self-call
        public void unused(int id) { save(id); }
        public void unusedToo(int id) { List.of(id).forEach(each -> helper(each)); }
        private void helper(int id) { save(id); }
        public void namedInConfiguration() { save(1); } // error self-call
        public void byAnAdapter(int id) { save(id); } // error self-call
        public Object adapter() { return List.of(this, "byAnAdapter"); }
        public void byAnExpression(int id) { save(id); } // error self-call
        @Cacheable(condition = "@used.byAnExpression(#id)") public void expression(int id) {}
        public void handleMessage(String text) { save(1); } // error self-call
        public void accept(Object any) { save(1); } // error self-call
        @EventListener public void annotated(Integer id) { save(id); } // error self-call
        @Transactional public void commits(int id) throws IOException { jdbc.update("a"); System.in.read(); } // warning checked-exception-commits stays
        @Transactional public void wouldCommit(int id) throws IOException { jdbc.update("a"); System.in.read(); }
    }
    @Service static class Heir extends Used implements java.util.function.Consumer<Object> {}
    @Service static class OfAnotherModule extends Db {
        @Transactional public void save(int id) { jdbc.update("a"); jdbc.update("b"); }
        public void entry(int id) { save(id); } // error self-call
    }

    @Service static class PartlyCompiled extends Db {
        @Transactional public void didNotCompile() { throw new Error("Unresolved compilation problem: a"); }
        @Scheduled(fixedDelay = 1) public void tick() { didNotCompile(); } // error self-call
        public void perhapsCalledFromThere() { didNotCompile(); } // warning self-call
        protected void surelyCalledFromThere() { didNotCompile(); }
        @Transactional private void callerDidNotCompile() { jdbc.update("a"); jdbc.update("b"); } // warning unreachable-method
    }
    @Service static class Mail { public void deleteAll() { throw new Error("Unresolved compilation problem: a"); } public void send() throws IOException { throw new Error("Unresolved compilation problem: a"); } }
    @Service static class Registration extends Db {
        Mail mail;
        @Transactional public void forget() { mail.deleteAll(); }
        public void leave() { forget(); } // error self-call
        @Transactional public void register() throws IOException { jdbc.update("a"); mail.send(); } // warning checked-exception-commits stays
    }

    @Service @Transactional(readOnly = true) static class Blanket extends Db {
        protected void hook() { jdbc.update("a"); }
        @Job void job() { jdbc.update("a"); } // warning write-in-read-only stays
        public void open() { jdbc.update("a"); } // warning write-in-read-only stays
    }
    @Service @Transactional static class Injected {
        Parts parts;
        @Autowired final void setParts(Parts given) { parts = given; parts.save(); parts.save(); }
    }

    interface Stops {
        void stop();
        default void stopSoon() { stop(); }
        default void stopGently() { stop(); } // error self-call
    }
    @Service static class Engine extends Db implements Stops {
        @Transactional public void stop() { jdbc.update("a"); jdbc.update("b"); }
        public void stopSoon() {}
        public void stopGently() { Stops.super.stopGently(); }
    }

    @Service static class NeverProxied extends Db {
        @Scheduled(fixedDelay = 1) public void tick() { run(); } // error self-call risky
        @Transactional public void run() { jdbc.update("b"); try { parts.save(); } catch (Exception e) {} } // warning doomed-transaction appears
    }

    @Service static class Batches extends Db {
        TransactionTemplate template;
        @Transactional(rollbackFor = Exception.class) public Object load() throws IOException { jdbc.update("a"); jdbc.update("b"); return System.in.read(); }
        public void all() { inBackground(() -> load()); }
        PlatformTransactionManager manager; Executor pool;
        public void byHand() throws IOException { TransactionStatus status = manager.getTransaction(null); try { load(); } finally { manager.commit(status); } } // warning self-call
        @Transactional(propagation = org.springframework.transaction.annotation.Propagation.REQUIRES_NEW) public void apart() { jdbc.update("a"); }
        public void captured() {
            Runnable work = () -> apart(); // warning self-call
            template.execute(new TransactionCallback<Object>() { public Object doInTransaction(TransactionStatus status) { work.run(); return null; } });
        }
        public void handedOn() {
            Runnable work = () -> apart();
            template.execute(new TransactionCallback<Object>() { public Object doInTransaction(TransactionStatus status) { pool.execute(work); return null; } });
        }
        public void inside() { templateInside(() -> load()); }
        private void inBackground(Callable<Object> work) {
            new Thread(() -> template.execute(new TransactionCallback<Object>() {
                public Object doInTransaction(TransactionStatus status) { try { return work.call(); } catch (Exception e) { throw new IllegalStateException(e); } }
            })).start();
        }
        private void templateInside(Callable<Object> work) {
            new Thread(new Runnable() { public void run() { template.executeWithoutResult(status -> { try { work.call(); } catch (Exception e) {} }); } }).start();
        }
    }

    @Service static class Handed extends Db {
        ExecutorService pool; PlatformTransactionManager manager; List<Callable<Object>> later;
        @Transactional(rollbackFor = Exception.class) public void added() throws Exception { List<Callable<Object>> tasks = new ArrayList<>(); tasks.add(() -> jdbc.update("a")); pool.invokeAll(tasks); } // warning write-on-another-thread stays
        @Transactional(rollbackFor = Exception.class) public void listed() throws Exception { pool.invokeAll(List.<Callable<Object>>of(() -> jdbc.update("a"), () -> 1)); } // warning write-on-another-thread stays
        @Transactional public int both() { jdbc.update("a"); return jdbc.update("b"); }
        public void ownTasks() throws Exception { pool.invokeAll(List.<Callable<Object>>of(() -> both())); } // warning self-call
        private TransactionTemplate either(boolean reads) { TransactionTemplate made = new TransactionTemplate(manager); if (reads) made.setReadOnly(true); return made; }
        public void chosen() { either(false).executeWithoutResult(status -> jdbc.update("a")); }
        public void setLater() { TransactionTemplate made = new TransactionTemplate(manager); made.executeWithoutResult(status -> jdbc.update("a")); made.setReadOnly(true); }
        @Transactional public void onlyKept() { later.add(() -> jdbc.update("a")); }
        private TransactionTemplate reading() { TransactionTemplate made = new TransactionTemplate(manager); made.setReadOnly(true); return made; }
        public void writes() { reading().executeWithoutResult(status -> jdbc.update("a")); } // warning write-in-read-only stays
        public void reads() { reading().executeWithoutResult(status -> jdbc.queryForList("select 1")); }
        @Transactional public void joinsAWriter() { reading().executeWithoutResult(status -> jdbc.update("a")); }
        public void switched() { TransactionTemplate made = reading(); made.setReadOnly(false); made.executeWithoutResult(status -> jdbc.update("a")); }
    }

    @Service static class Mailer { @Async public void send() {} }
    @Service static class Background extends Db {
        Mailer mailer;
        @SuppressWarnings("removal") org.springframework.web.client.RestTemplate rest;
        @Async public void waitsFirst() { rest.delete("/a"); mailer.send(); }
        public void c() { waitsFirst(); } // warning bypassed-advice stays
        @Async public void passesOn() { mailer.send(); }
        @Async public void worksToo() { jdbc.update("a"); mailer.send(); }
        public void a() { passesOn(); }
        public void b() { worksToo(); } // warning bypassed-advice stays
    }

    @Entity static class Row { int getOwnerId() { return 1; } int getCount() { return 1; } }
    @Service static class Parts extends Db {
        @Transactional public void save() { jdbc.update("a"); }
        @Transactional(readOnly = true) public String getName(int id) { return jdbc.queryForObject("select a", String.class, id); }
    }
    @Service static class Catching extends Db {
        Row row; int input; TransactionStatus status;
        @Transactional public void storedKey() { try { parts.getName(row.getOwnerId()); } catch (Exception e) {} }
        @Transactional public void anyKey() { try { parts.getName(input); } catch (Exception e) {} } // warning doomed-transaction stays
        @PostMapping @Transactional public void requestedKey(Row given) { try { parts.getName(given.getOwnerId()); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void noKey() { try { parts.getName(row.getCount()); } catch (Exception e) {} } // warning doomed-transaction stays
        private void step() { try { parts.save(); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void dryRun() { step(); if (input > 0) status.setRollbackOnly(); }
        @Async @Transactional public void onlyLogged() { try { parts.save(); } catch (Exception e) {} }
        @Async @Transactional public void eachRow() { for (int i = 0; i < 9; i++) try { parts.save(); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void onlyCaught(int id) { try { parts.save(); } catch (Exception e) {} }
        @Transactional public void losesMore(int id) { jdbc.update("b"); try { parts.save(); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void seen(int id) { try { parts.save(); } catch (Exception e) {} } // warning doomed-transaction stays
        private boolean attempt() { try { parts.save(); return true; } catch (Exception e) { return false; } }
        @Transactional public void givesUp() { if (!attempt()) status.setRollbackOnly(); }
    }
}
