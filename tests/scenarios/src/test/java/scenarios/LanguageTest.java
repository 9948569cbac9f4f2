package scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.transaction.annotation.Propagation.REQUIRES_NEW;
import static org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.SerializationUtils;
import scenarios.support.AsToday;
import scenarios.support.Database;
import scenarios.support.NeedsProxy;
import scenarios.support.Scenario;
import scenarios.support.Writes;

/** What Java allows in a transactional method and its class. */
class LanguageTest extends Scenario {
    static class Signatures extends Writes {
        @Transactional
        private String all(
                boolean z, byte b, char c, short s, int i, long j, float f, double d, int[][] a, String... rest) {
            return List.of(z, b, c, s, i, j, f, d, a.length, List.of(rest)).toString();
        }

        @Transactional
        private long same(long value) {
            return value;
        }

        @Transactional
        private double same(double value) {
            return value;
        }

        @Transactional
        private char same(char value) {
            return value;
        }

        @Transactional
        private <T extends Comparable<T>> T same(T value) {
            return value;
        }

        @Transactional
        private int count(Object... values) {
            return values == null ? -1 : values.length;
        }

        @Transactional
        public final Signatures fluent() {
            return this;
        }

        @Transactional(propagation = REQUIRES_NEW)
        public void save(String text) {
            db.write(text);
            save(1);
        }

        @Transactional(propagation = REQUIRES_NEW)
        public void save(int number) {
            db.write("number");
        }
    }

    @Test
    void arguments_and_results_pass_unchanged() {
        Signatures bean = bean(Signatures.class);
        assertThat(bean.all(true, (byte) 1, 'c', (short) 2, 3, 4L, 5.5f, 6.5, new int[7][], "x", "y"))
                .isEqualTo("[true, 1, c, 2, 3, 4, 5.5, 6.5, 7, [x, y]]");
        assertThat(bean.same(Long.MIN_VALUE)).isEqualTo(Long.MIN_VALUE);
        assertThat(bean.same(0.5)).isEqualTo(0.5);
        assertThat(bean.same('x')).isEqualTo('x');
        assertThat(bean.same((String) null)).isNull();
        assertThat(bean.count((Object[]) null)).isEqualTo(-1);
        assertThat(bean.count((Object[]) new String[] {"a", "b"})).isEqualTo(2);
        db.shows(7);
    }

    @Test
    void an_overload_is_a_call_of_its_own() {
        bean(Signatures.class).save("text");
        db.shows(2, "text", "number");
    }

    @Test
    void a_final_method_that_returns_this_does_not_leak_the_target() {
        Signatures bean = bean(Signatures.class);
        assertThat(bean.fluent()).isSameAs(bean);
        db.shows(1);
    }

    static final class Final extends Writes implements Runnable {
        @Override
        @Transactional
        public void run() {
            db.writeAndFail("a");
        }
    }

    record Ledger(Database db) {
        @Transactional
        public void save() {
            db.writeAndFail("a");
        }
    }

    static sealed class Sealed extends Writes permits Permitted {
        @Transactional
        public void save() {
            db.writeAndFail("a");
        }
    }

    static final class Permitted extends Sealed {}

    static class PrivateConstructor extends Writes {
        private PrivateConstructor() {}

        @Transactional
        public void save() {
            db.writeAndFail("a");
        }
    }

    @Test
    void classes_that_cannot_be_proxied_work() {
        ApplicationContext context =
                start(ClassProxies.class, Final.class, Ledger.class, Sealed.class, PrivateConstructor.class);
        fails(context.getBean(Final.class)::run);
        fails(context.getBean(Ledger.class)::save);
        fails(context.getBean(Sealed.class)::save);
        fails(context.getBean(PrivateConstructor.class)::save);
        db.shows(4);
    }

    @Test
    @AsToday
    @NeedsProxy
    void a_final_class_keeps_its_jdk_proxy() {
        Runnable bean = start(Final.class).getBean(Runnable.class);
        assertThat(AopUtils.isJdkDynamicProxy(bean)).isTrue();
        fails(bean::run);
        db.shows(1);
    }

    enum Singleton {
        INSTANCE;

        @Transactional
        void save(Database db) {
            db.writeAndFail("a");
        }
    }

    @Test
    void an_enum_constant_can_be_a_bean_of_one_context_after_another() {
        start(it -> it.registerBean(Singleton.class, () -> Singleton.INSTANCE)).close();
        start(it -> it.registerBean(Singleton.class, () -> Singleton.INSTANCE));
        fails(() -> Singleton.INSTANCE.save(db));
        db.shows(1);
    }

    static class Locks {
        final List<Boolean> held = new ArrayList<>();

        public List<Boolean> run() {
            locked();
            held.add(lockedStatic());
            return held;
        }

        @Transactional
        private synchronized void locked() {
            held.add(Thread.holdsLock(this));
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    held.add(Thread.holdsLock(Locks.this));
                }
            });
        }

        @Transactional
        private static synchronized boolean lockedStatic() {
            return Thread.holdsLock(Locks.class);
        }
    }

    @Test
    void a_self_called_synchronized_method_holds_its_lock_until_the_commit() {
        assertThat(bean(Locks.class).run()).containsExactly(true, true, true);
        db.shows(2);
    }

    static class Session implements Serializable {
        @Transactional
        public boolean active() {
            return isActualTransactionActive();
        }
    }

    @Test
    @AsToday
    void a_bean_can_still_be_serialised() {
        Object bean = bean(Session.class);
        Object target = AopUtils.isAopProxy(bean) ? AopProxyUtils.getSingletonTarget(bean) : bean;
        assertThat(SerializationUtils.serialize(target)).isNotEmpty();
    }
}
