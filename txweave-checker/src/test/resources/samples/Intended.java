package samples;

import static org.springframework.transaction.annotation.Isolation.*;
import static org.springframework.transaction.annotation.Propagation.*;

import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import java.io.IOException;
import java.util.*;
import java.util.concurrent.*;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.cache.annotation.*;
import org.springframework.context.annotation.*;
import org.springframework.dao.*;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.scheduling.annotation.*;
import org.springframework.stereotype.Service;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.Transactional;

// Code that looks wrong and does what its author meant, each beside the near twin that does not. SamplesTest explains the marks.
class Intended {
    interface RowMapper { int selectCount(); int selectWithLock(); void insertRow(); void updateRow(); int deleteRow(); }
    interface Remote { void call(); }
    interface LogMapper { void insert(); }
    static class Db { JdbcTemplate jdbc; RowMapper rows; LogMapper logs; ExecutorService pool; Parts parts; }
    static class Refused extends Exception {}
    static class Declined extends RuntimeException {}

    @EnableCaching(mode = AdviceMode.ASPECTJ) @EnableAsync static class Modes {
        @Bean @Primary PlatformTransactionManager main() { return null; }
    }
    @Service static class Advised extends Db {
        @Cacheable("a") public int cached() { return 1; }
        @Async public void send() {}
        public void byAspectJ() { cached(); }
        public void byProxy() { send(); } // warning bypassed-advice stays
        @RolesAllowed("clerk") public void close() { rows.updateRow(); }
        @RolesAllowed("clerk") public void guarded() { new Runnable() { public void run() { close(); } }.run(); }
        public void unguarded() { new Runnable() { public void run() { close(); } }.run(); } // warning bypassed-advice stays
        public void inACircle(int n) { close(); if (n > 0) inACircle(n - 1); } // warning bypassed-advice stays
        private void dead() { close(); }
    }
    @Service static class Managers extends Db {
        @Transactional("main") public void primary() { jdbc.update("a"); }
        @Transactional("other") public void second() { jdbc.update("a"); }
        @Transactional public void same() { primary(); }
        @Transactional public void differs() { second(); } // error self-call
    }

    @Service static class Readers extends Db {
        @Transactional public Object byName(List<String> names) { rows.selectCount(); return names.stream().collect(Collectors.toMap(Function.identity(), String::length)); }
        @Transactional public void applies(Function<String, String> work) { work.apply("a"); }
        public void a() { byName(List.of()); }
        public void b(Function<String, String> work) { applies(work); } // error self-call
    }

    @Entity static class Row { void setName(String name) {} }
    interface RowRepository { Row findRow(); void save(Row row); void saveOther(); }
    @Service static class Lookups { Remote remote; RowRepository store; public int getNextNumber() { store.findRow().setName("2"); return 1; } public void publish() { remote.call(); } }
    @Service static class Steps extends Db {
        RowRepository store; Lookups lookups;
        @Transactional public void eitherOr(boolean a) { if (a) rows.insertRow(); else rows.updateRow(); }
        @Transactional public void byAnotherBean() { rows.selectCount(); parts.save(); }
        @Transactional public void savesWhatItChanged() { Row row = store.findRow(); row.setName("a"); store.save(row); }
        @Transactional public void testsTheResult() { if (rows.deleteRow() == 0) throw new Declined(); }
        public void atomic() { eitherOr(true); byAnotherBean(); savesWhatItChanged(); testsTheResult(); }
        @Transactional public void twice() { parts.save(); parts.save(); }
        @Transactional public void inALoop(List<String> names) { names.forEach(name -> parts.save()); }
        @Transactional public void savesAnother() { store.findRow().setName("a"); store.saveOther(); }
        @Transactional public void thenRefuses(boolean bad) { rows.insertRow(); if (bad) throw new Declined(); }
        @Transactional public void thenUnseen() { parts.save(); lookups.publish(); }
        @Transactional public void testsSomethingElse(boolean bad) { int count = rows.deleteRow(); if (bad) throw new Declined(); }
        @Transactional public void tooFew(List<String> names) { if (rows.deleteRow() != names.size()) throw new Declined(); }
        public void j() { tooFew(List.of()); } // error self-call
        @Transactional public void tooMany() { if (rows.deleteRow() > 1) throw new Declined(); }
        public void k() { tooMany(); } // error self-call
        @Transactional public void changesInALambda() { Optional.of(store.findRow()).ifPresent(row -> row.setName("a")); store.saveOther(); }
        public void l() { changesInALambda(); } // error self-call
        private void record(Row row) { store.saveOther(); }
        @Transactional public void onlyRecordsIt() { Row row = store.findRow(); row.setName("a"); record(row); }
        public void m() { onlyRecordsIt(); } // error self-call
        @Transactional public void takesANumber() { lookups.getNextNumber(); }
        public void n() { takesANumber(); } // error self-call
        public void i() { testsSomethingElse(true); } // error self-call
        @Transactional public void underARowLock() { rows.selectWithLock(); rows.updateRow(); }
        public void a() { twice(); } // error self-call
        public void b() { inALoop(List.of()); } // error self-call
        public void c() { savesAnother(); } // error self-call
        public void d() { thenRefuses(true); } // error self-call
        public void e() { thenUnseen(); } // error self-call
        public void f() { underARowLock(); } // error self-call
        @Transactional public void onlyFails() { throw new Error("a"); }
        public void h() { onlyFails(); }
    }

    @Service static class Parts extends Db {
        @Transactional(readOnly = true) public Object wraps() { try { return jdbc.queryForList("select 1"); } catch (Exception e) { throw new Declined(); } }
        @Transactional(readOnly = true) public void demands() { if (rows.selectCount() == 0) throw new Declined(); }
        public void translates() { try { parts.demands(); } catch (RuntimeException e) { throw new IllegalStateException(e); } }
        public int getOrMake() { rows.insertRow(); return 1; }
        @Transactional public void save() { rows.insertRow(); }
        @Transactional(readOnly = true) public Object all() { return jdbc.queryForList("select 1"); }
        @Transactional(readOnly = true) public Object one() { return jdbc.queryForObject("select 1", Integer.class); }
        @Transactional public boolean attempts() { try { jdbc.update("a"); return true; } catch (Exception e) { return false; } }
        @Transactional(rollbackFor = Refused.class) public void marks() throws Refused { throw new Refused(); }
        public void passesOn() throws Refused { parts.marks(); }
        public void orRefuses(boolean bad) throws Refused { parts.marks(); if (bad) throw new Refused(); }
        @Transactional(propagation = REQUIRES_NEW) public void marksItsOwn() throws Refused { parts.marks(); }
        public void refusesFirst(boolean bad) { if (bad) throw new Declined(); rows.insertRow(); rows.updateRow(); }
        public void refusesHalfway(boolean bad) { rows.insertRow(); if (bad) throw new Declined(); rows.updateRow(); }
    }
    @Service static class Handlers extends Db {
        private void fail(Exception e) { throw new IllegalStateException(e); }
        private void translate(Exception e) { if (e.getCause() != null) throw new Declined(); fail(e); }
        private void mayTranslate(Exception e) { if (e.getCause() != null) fail(e); }
        @Transactional public void translated() { try { parts.save(); } catch (Exception e) { translate(e); } }
        @Transactional public void notAlways() { try { parts.save(); } catch (Exception e) { mayTranslate(e); } } // warning doomed-transaction stays
        @Transactional public void throwsLater() { List<Exception> errors = new ArrayList<>(); try { parts.save(); } catch (Exception e) { errors.add(e); } if (!errors.isEmpty()) throw new Declined(); }
        @Transactional public Object returnsThem() { List<Exception> errors = new ArrayList<>(); try { parts.save(); } catch (Exception e) { errors.add(e); } return errors; } // warning doomed-transaction stays
        @Transactional public void onlyIfAllFail(int all) { List<Exception> errors = new ArrayList<>(); try { parts.save(); } catch (Exception e) { errors.add(e); } if (errors.size() == all) throw new Declined(); } // warning doomed-transaction stays
        @Transactional public void countsThem() { List<Exception> errors = new ArrayList<>(); try { parts.save(); } catch (Exception e) { errors.add(e); } if (errors.size() > 0) throw new Declined(); }
        private void throwForSome(Exception e) { mayTranslate(e); }
        @Transactional public void inSpiteOfTheName() { try { parts.save(); } catch (Exception e) { throwForSome(e); } } // warning doomed-transaction stays
        @Transactional public void neverEmpty() { try { parts.all(); } catch (EmptyResultDataAccessException e) {} }
        @Transactional public void mayBeEmpty() { try { parts.one(); } catch (EmptyResultDataAccessException e) {} } // warning doomed-transaction stays
        @Transactional public void onlyAFault() { try { parts.wraps(); } catch (Exception e) {} }
        @Transactional public void onPurpose() { try { parts.demands(); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void neverArrives() { try { parts.translates(); } catch (Declined e) {} }
        @Transactional public void bothKinds() { try { rows.insertRow(); rows.updateRow(); parts.save(); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void insertOrRead() { rows.updateRow(); try { rows.insertRow(); } catch (Exception e) { rows.selectCount(); } }
        @Transactional public void nothingGetsOut() { try { parts.attempts(); } catch (Exception e) {} }
        EntityManager entities; org.springframework.transaction.TransactionStatus status; boolean failed;
        @Transactional public void jpaMarksIt() { try { entities.persist(1); entities.persist(2); } catch (Exception e) {} }
        @Transactional public void beforeJpa(String n) { try { entities.persist(1); Integer.parseInt(n); entities.persist(2); } catch (NumberFormatException e) {} } // warning swallowed-exception stays
        private void notesIt() { try { rows.insertRow(); rows.updateRow(); } catch (Exception e) { failed = true; } }
        @Transactional public void marksLater() { notesIt(); if (failed) status.setRollbackOnly(); }
        private void apart(Runnable work) { entities.getTransaction().begin(); work.run(); entities.persist(1); entities.getTransaction().commit(); }
        @Transactional(readOnly = true) public void writesApart() { apart(() -> entities.persist(2)); }
        @Transactional(readOnly = true) public void writesWithin() { entities.persist(2); } // warning write-in-read-only stays
        @Transactional public void beforeBoth() { try { parts.refusesFirst(true); } catch (Declined e) {} }
        @Transactional public void betweenThem() { try { parts.refusesHalfway(true); } catch (Declined e) {} } // warning swallowed-exception stays
    }

    @Service static class Checked extends Db {
        @Transactional public void onlyTheWriteFails() throws Refused { try { jdbc.update("a"); } catch (Exception e) { throw new Refused(); } }
        @Transactional public void theSecondFails() throws Refused { try { jdbc.update("a"); jdbc.update("b"); } catch (Exception e) { throw new Refused(); } } // warning checked-exception-commits stays
        @Transactional public void recordsTheRefusal() throws Refused { logs.insert(); throw new Refused(); }
        @Transactional public void doomedAnyway() throws Refused { try { rows.insertRow(); parts.save(); } catch (Exception e) { throw new Refused(); } }
        @Transactional public void madeOnFirstUse() throws IOException { parts.getOrMake(); System.in.read(); }
        @Transactional public void eachAsItCan() throws IOException { while (System.in.read() > 0) { try { rows.insertRow(); } catch (RuntimeException e) {} } }
        @Transactional public void rethrowsUnchecked() throws IOException { try { rows.insertRow(); System.in.read(); } catch (Exception e) { if (e instanceof RuntimeException same) throw same; throw new Declined(); } }
        @Transactional public void rethrowsChecked() throws IOException { try { rows.insertRow(); System.in.read(); } catch (Exception e) { if (e instanceof IOException same) throw same; throw new Declined(); } } // warning checked-exception-commits stays
        @Transactional public void noRowWasThere() throws Refused { if (rows.deleteRow() != 1) throw new Refused(); }
        @Transactional public void notForTheSecond() throws Refused { rows.insertRow(); if (rows.deleteRow() != 1) throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void notForTheNext(List<String> names) throws Refused { for (String name : names) if (rows.deleteRow() != 1) throw new Refused(); } // warning checked-exception-commits stays
        @Transactional public void onlyCloses(java.io.InputStream in) throws IOException { try (in) { rows.insertRow(); } }
        @Transactional public void markedFurtherIn() throws Refused { rows.insertRow(); parts.passesOn(); }
        @Transactional public void notAlwaysMarked() throws Refused { rows.insertRow(); parts.orRefuses(true); } // warning checked-exception-commits stays
        @Transactional public void anotherIsMarked() throws Refused { rows.insertRow(); parts.marksItsOwn(); } // warning checked-exception-commits stays
        private void loadRows() throws IOException { while (System.in.read() > 0) rows.insertRow(); }
        @Transactional public void halfAnImport() throws IOException { loadRows(); } // warning checked-exception-commits stays
        @Transactional public void badDate(String day) throws Refused { rows.insertRow(); try { java.time.LocalDate.parse(day); } catch (RuntimeException e) { throw new Refused(); } } // warning checked-exception-commits stays
        private void both() throws IOException { rows.insertRow(); System.in.read(); }
        @Transactional public void first() throws IOException { both(); } // warning checked-exception-commits stays
        @Transactional public void needsItsOwnRule() throws IOException { both(); } // warning checked-exception-commits stays
    }

    interface Stored extends org.springframework.data.repository.CrudRepository<Row, Long> { void deleteAllByName(String name); @Transactional void deleteByName(String name); }
    @Service static class Libraries extends Db {
        Stored stored; @SuppressWarnings("removal") org.springframework.web.client.RestTemplate rest;
        @Transactional public void inherited() { stored.deleteById(1L); }
        @Transactional public void annotated() { stored.deleteByName("a"); }
        public void atomic() { inherited(); annotated(); }
        @Transactional public void derived() { stored.deleteAllByName("a"); }
        public void refused() { derived(); } // error self-call
        @Transactional public void pays() { rows.insertRow(); rest.delete("/a"); }
        public void unpaid() { pays(); } // error self-call
        @Transactional public void wraps() throws Refused { rows.insertRow(); try { rest.delete("/a"); } catch (org.springframework.web.client.RestClientException e) { throw new Refused(); } } // warning checked-exception-commits stays
        @Transactional public void wrapsAll() throws Refused { rows.insertRow(); try { rest.delete("/a"); } catch (Exception e) { throw new Refused(); } } // warning checked-exception-commits stays
    }

    @Service static class Locks extends Db {
        @Transactional public synchronized void readsThenWrites() { rows.selectCount(); rows.updateRow(); } // warning lock-released-before-commit stays
        @Transactional public synchronized void onlyWrites() { rows.updateRow(); }
        @Transactional public synchronized void locksTheRow() { rows.selectWithLock(); rows.updateRow(); }
        @Transactional public synchronized void lockedTwice() { rows.selectCount(); rows.updateRow(); }
        Locks proxy;
        public void locksOutside() { synchronized (Locks.class) { proxy.lockedTwice(); } }
        @Transactional public void sharesNoLock() { synchronized (new Object()) { rows.selectCount(); rows.updateRow(); } }
    }

    @Service static class Levels extends Db {
        Levels proxy;
        @Transactional(isolation = READ_COMMITTED) public void committed() { rows.updateRow(); }
        @Transactional(isolation = REPEATABLE_READ) public void repeatable() { rows.updateRow(); }
        @Transactional public void usualDefault() { proxy.committed(); }
        @Transactional public void stricter() { proxy.repeatable(); } // warning ignored-setting stays
    }

    static class Runner { void run(Runnable work) { call(work); } void call(Runnable work) { work.run(); } }
    static class PooledRunner extends Runner { Executor pool; void call(Runnable work) { pool.execute(work); } }
    @Service static class Background extends Db {
        @Transactional public void logs() { pool.execute(() -> logs.insert()); } // warning runtime-not-enabled appears
        @Transactional public void job() { pool.execute(() -> { try { rows.insertRow(); } catch (RuntimeException e) {} }); }
        @Transactional public void sleepsFirst() { pool.execute(() -> { try { Thread.sleep(1); } catch (Exception e) {} rows.insertRow(); }); } // warning write-on-another-thread stays
        @Transactional public void byDefault() { new Runner().run(() -> rows.insertRow()); }
        @Transactional public void works() { pool.execute(() -> rows.insertRow()); } // warning write-on-another-thread stays
    }
}
