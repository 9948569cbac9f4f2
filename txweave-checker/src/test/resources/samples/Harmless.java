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

// What is true but harmless, each beside the near twin that matters. SamplesTest explains the marks.
class Harmless {
    static class Db { JdbcTemplate jdbc; TransactionTemplate template; }
    interface Ledger { void post(); }
    interface RowMapper { int selectCount(); void insertRow(); }
    @Entity static class Row { @OneToMany List<Row> children; String name; List<Row> getChildren() { return children; } void setName(String name) { this.name = name; } }

    @Service static class Cursors extends Db {
        @Transactional public long drained() { return jdbc.queryForStream("select 1", (row, n) -> n).count(); }
        @Transactional public Stream<Integer> open() { return jdbc.queryForStream("select 1", (row, n) -> n); }
    }

    @Service static class CursorUsers extends Db {
        Cursors cursors;
        @Transactional public void ofDrained() { cursors.drained(); }
        @Transactional public void ofOpen() { cursors.open().count(); }
        public void a() { ofDrained(); }
        public void b() { ofOpen(); } // error self-call
    }

    interface RowMapperEx { int selectCount(); }
    enum Rank { LOW }
    @Service static class Extended {
        RowMapperEx rows;
        @Transactional public int count(Rank rank) { return rows.selectCount() + rank.compareTo(Rank.LOW); }
        public void a() { count(Rank.LOW); }
    }

    static class Copies extends org.springframework.beans.BeanUtils {
        static <T> T make(java.util.function.Supplier<T> maker) { T made = maker.get(); copyProperties("", made); return made; }
        interface Work extends java.util.function.Supplier<Object> {}
        static void perform(Work work) { make(work); }
        static <T> T again(java.util.function.Supplier<T> maker) { return make(maker); }
    }
    @Service static class Helped extends Db {
        @Transactional public void reads() { jdbc.queryForList("select 1"); Copies.again(StringBuilder::new); }
        @Transactional public void writes() { Copies.again(() -> jdbc.update("a") + jdbc.update("b")); }
        @Transactional public void passesOn(java.util.function.Supplier<?> work) { Copies.again(work); }
        @Transactional public void ofSubtype(Copies.Work work) { Copies.perform(work); }
        public void d(Copies.Work work) { ofSubtype(work); } // error self-call
        public void a() { reads(); }
        public void b() { writes(); } // error self-call
        public void c(java.util.function.Supplier<?> work) { passesOn(work); } // error self-call
    }

    @Service static class DeadCode extends Db {
        @Transactional public void save() { jdbc.update("a"); jdbc.update("b"); }
        private void unused() { save(); }
        @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface Job {}
        @Job private void found() { save(); } // error self-call
        void forThePackage() { save(); } // error self-call
    }

    @Service static class Reads extends Db {
        Ledger ledger; RowMapper rows; EntityManager entities;
        @Transactional public void plain() { jdbc.queryForList("select 1"); }
        @Transactional public void mapped() { rows.selectCount(); }
        @Transactional(isolation = SERIALIZABLE) public void isolated() { jdbc.queryForList("select 1"); }
        @Transactional public void locking() { jdbc.queryForList("select 1 from a for update"); }
        @Transactional public void returning() { jdbc.queryForList("delete from a returning id"); }
        @Transactional public void unseen() { ledger.post(); }
        @Transactional public void dirty() { entities.find(Row.class, 1).setName("a"); }
        @Transactional(readOnly = true) public int lazy() { return entities.find(Row.class, 1).getChildren().size(); }
        @Transactional public void ping(int n) { if (n > 0) pong(n); }
        private void pong(int n) { ping(n - 1); rows.insertRow(); }
        @PostConstruct void load() { plain(); }
        @Transactional public void single() { rows.selectCount(); rows.insertRow(); }
        public void a() { plain(); mapped(); single(); }
        public void b() { isolated(); } // error self-call
        public void c() { locking(); } // error self-call
        public void d() { returning(); } // error self-call
        public void e() { unseen(); } // error self-call
        public void f() { dirty(); } // error self-call
        public void g() { lazy(); } // warning self-call
        public void h() { ping(1); } // error self-call
        @Transactional public final void sealed() { jdbc.queryForList("select 1"); } // error unreachable-method
    }

    @Service static class Advised extends Db {
        @RolesAllowed("clerk") public void close() { jdbc.update("a"); }
        @RolesAllowed("viewer") public void look() { jdbc.queryForList("a"); }
        @RolesAllowed("clerk") public void same() { helper(); look(); }
        private void helper() { close(); }
        @RolesAllowed("viewer") public void weaker() { close(); } // warning bypassed-advice stays
        public void unguarded() { look(); } // warning bypassed-advice stays
        @Retryable public void attempt() {}
        @Retryable public void retriedToo() { attempt(); }
        @CacheEvict("a") public void evict() {}
        @CacheEvict({"a", "b"}) public void evictsMore() { evict(); }
        @CacheEvict("b") public void evictsOther() { evict(); } // warning bypassed-advice stays
        @Cacheable("a") public int cached() { return 1; }
        public int uncached() { return cached(); } // warning bypassed-advice stays
    }

    static class Refused extends Exception {}
    @Service static class Exceptions extends Db {
        private void quiet() throws IOException {}
        @Transactional public void declaredOnly() throws IOException { jdbc.update("a"); quiet(); "a".getBytes("UTF-8"); }
        @Transactional public void inherited(FileWriter out) throws IOException { jdbc.update("a"); out.write("a"); } // warning checked-exception-commits stays
        @Transactional public void supplied(Optional<String> a) throws Refused { jdbc.update("a"); a.orElseThrow(Refused::new); } // warning checked-exception-commits stays
        @Transactional public void rethrown() throws IOException { try { System.in.read(); } catch (IOException e) { jdbc.update("a"); throw e; } } // warning checked-exception-commits stays
        @Transactional(rollbackFor = Refused.class) public void strict() throws Refused { jdbc.update("a"); throw new Refused(); }
        @Transactional public void wraps() { try { strict(); } catch (Refused e) { throw new IllegalStateException(e); } }
    }

    interface Notes { void note(); }
    @Service static class Parts extends Db { @Transactional public void save() { jdbc.update("a"); } @Transactional public void read() { jdbc.queryForList("a"); } }
    @Service static class PlainNotes implements Notes { Parts parts; public void note() { parts.save(); } }
    static class Templates { @Bean TransactionTemplate apart() { var made = new TransactionTemplate(); made.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW); return made; } @Bean TransactionTemplate template() { return new TransactionTemplate(); } }
    @Service static class Catches extends Db {
        Parts parts; Notes notes; TransactionTemplate apart;
        final TransactionTemplate own = new TransactionTemplate();
        Catches() { own.setPropagationBehaviorName("PROPAGATION_REQUIRES_NEW"); }
        private static void fail(Exception e) { throw new IllegalStateException(e); }
        @Transactional public void preEmpted() { try { parts.save(); System.in.read(); } catch (RuntimeException e) { throw e; } catch (Exception e) {} }
        @Transactional public void otherType() { try { parts.save(); Integer.parseInt("a"); } catch (NumberFormatException e) {} }
        @Transactional public void aroundARead() { try { parts.read(); } catch (Exception e) {} }
        @Transactional public void byHelper() { try { parts.save(); } catch (Exception e) { fail(e); } }
        @Transactional public void injectedTemplate() { try { apart.executeWithoutResult(status -> parts.save()); } catch (Exception e) {} }
        @Transactional public void ownTemplate() { try { own.executeWithoutResult(status -> parts.save()); } catch (Exception e) {} }
        @Transactional public void joiningTemplate() { try { template.executeWithoutResult(status -> jdbc.update("a")); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void behindInterface() { try { notes.note(); } catch (Exception e) {} } // warning doomed-transaction stays
        @Transactional public void outerClause() { try { try { parts.save(); } catch (DataAccessException e) { throw new IllegalStateException(e); } } catch (RuntimeException e) {} } // warning doomed-transaction stays
    }

    abstract static class Import extends Db { void each() { store(); } public abstract void store(); }
    @Service static class ToDatabase extends Import { @Transactional public void all() { each(); } @Transactional public void store() { jdbc.update("a"); } }
    @Service static class ToFile extends Import { public void all() { each(); } public void store() {} }

    @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) @interface EnableSomeRepositories { Class<?> repositoryBaseClass(); }
    @EnableSomeRepositories(repositoryBaseClass = Base.class) static class Repositories {}
    static final class Base extends Db { @Transactional public void save() { jdbc.update("a"); } }

    @Service static class Jobs extends Db {
        Jobs proxy;
        @Scheduled(fixedDelay = 1) @Transactional public synchronized void alone() { jdbc.update("a"); }
        @Scheduled(fixedDelay = 1) @Transactional public synchronized void shared() { jdbc.update("a"); } // warning lock-released-before-commit stays
        public void byHand() { proxy.shared(); }
        final Runnable kept = () -> save(); // warning self-call
        final Map<String, Runnable> byName = Map.of("a", this::save); // warning self-call
        public void pick() { byName.get("a").run(); }
        final Runnable keptForLater = this::other;
        public void run() { kept.run(); }
        @Transactional public void runInside() { keptForLater.run(); }
        @Transactional public void save() { jdbc.update("a"); }
        @Transactional public void other() { jdbc.update("a"); }
    }
}
