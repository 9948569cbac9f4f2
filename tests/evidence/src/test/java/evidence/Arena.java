package evidence;

import io.github.txweave.EnableTxWeave;
import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.weave.Weaver;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.h2.jdbcx.JdbcConnectionPool;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.support.DefaultTransactionStatus;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** A context, a class loader and a database for generated beans. Many beans share one, since starting it is slow. */
final class Arena implements AutoCloseable {
    enum Mode {
        SPRING_ALONE,
        WOVEN,
        WOVEN_WITHOUT_PROXIES
    }

    /** {@code events} is the sequence of calls on the transaction manager. */
    record Outcome(List<String> rows, String thrown, List<String> events) {}

    @EnableTransactionManagement
    static class Spring {}

    @EnableTxWeave
    static class TxWeave {}

    final Loader loader = new Loader();
    private final Mode mode;
    private final List<String> events = new ArrayList<>();
    private final JdbcConnectionPool pool = JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "", "");
    private final JdbcTemplate jdbc = new JdbcTemplate(pool);
    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

    Arena(Mode mode) {
        this.mode = mode;
        jdbc.execute("create table entry (text varchar(20))");
        context.setClassLoader(loader);
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("test", Map.of("txweave.proxies", mode != Mode.WOVEN_WITHOUT_PROXIES)));
        context.registerBean(PlatformTransactionManager.class, LoggingManager::new);
        context.register(Spring.class);
        if (mode != Mode.SPRING_ALONE) {
            context.register(TxWeave.class);
        }
        context.refresh();
    }

    /** Defines the classes, woven unless Spring is alone, and returns the bean. */
    Object create(Generator generator) {
        Map<String, byte[]> classes = generator.classes();
        Weaver weaver = new Weaver(new ClassIndex(classes::get), warning -> {
            throw new AssertionError(warning);
        });
        List<Class<?>> defined = new ArrayList<>();
        classes.forEach((name, bytes) -> defined.add(loader.define(
                mode == Mode.SPRING_ALONE
                        ? bytes
                        : weaver.plan(ClassFiles.summarize(bytes, name)).apply(bytes, name))));
        return context.getAutowireCapableBeanFactory().createBean(defined.get(1));
    }

    /** Calls the first method from outside. */
    Outcome run(Generator generator) throws ReflectiveOperationException {
        return run(generator, create(generator));
    }

    Outcome run(Generator generator, Object bean) throws ReflectiveOperationException {
        Probe.jdbc = jdbc;
        Probe.proxy = bean;
        events.clear();
        Design.Operation first = generator.design().operations().get(0);
        boolean covered = generator.design().isCoveredByClass(first);
        // In the twin, a method that no annotation covers has become public, where the class's might.
        Object receiver = generator.twin() && !covered && first.onMethod() == null
                ? Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(bean), bean)
                : bean;
        Method entry = ReflectionUtils.findMethod(ClassUtils.getUserClass(bean), "m0", boolean.class);
        entry.setAccessible(true);
        String thrown = "nothing";
        try {
            entry.invoke(receiver, covered);
        } catch (InvocationTargetException failure) {
            thrown = failure.getCause().getClass().getName();
        } finally {
            Probe.proxy = null;
            Probe.jdbc = null;
        }
        List<String> rows = jdbc.queryForList("select text from entry order by text", String.class);
        jdbc.update("delete from entry");
        return new Outcome(rows, thrown, List.copyOf(events));
    }

    @Override
    public void close() {
        context.close();
        pool.dispose();
    }

    static final class Loader extends ClassLoader {
        Loader() {
            super(Arena.class.getClassLoader());
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }

    private final class LoggingManager extends DataSourceTransactionManager {
        LoggingManager() {
            super(pool);
        }

        @Override
        protected void doBegin(Object transaction, TransactionDefinition definition) {
            events.add("begin");
            super.doBegin(transaction, definition);
        }

        @Override
        protected Object doSuspend(Object transaction) {
            events.add("suspend");
            return super.doSuspend(transaction);
        }

        @Override
        protected void doResume(Object transaction, Object suspended) {
            events.add("resume");
            super.doResume(transaction, suspended);
        }

        @Override
        protected void doCommit(DefaultTransactionStatus status) {
            events.add("commit");
            super.doCommit(status);
        }

        @Override
        protected void doRollback(DefaultTransactionStatus status) {
            events.add("rollback");
            super.doRollback(status);
        }

        @Override
        protected void doSetRollbackOnly(DefaultTransactionStatus status) {
            events.add("doom");
            super.doSetRollbackOnly(status);
        }
    }
}
