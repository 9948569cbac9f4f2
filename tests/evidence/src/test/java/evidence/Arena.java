package evidence;

import io.github.txweave.EnableTxWeave;
import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.weave.Weaver;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;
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
    private final LoggedDatabase database = new LoggedDatabase(events::add);
    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

    Arena(Mode mode) {
        this.mode = mode;
        context.setClassLoader(loader);
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("test", Map.of("txweave.proxies", mode != Mode.WOVEN_WITHOUT_PROXIES)));
        context.registerBean(PlatformTransactionManager.class, () -> database);
        context.register(Spring.class);
        if (mode != Mode.SPRING_ALONE) {
            context.register(TxWeave.class);
        }
        context.refresh();
    }

    /** Defines the classes, woven unless Spring is alone, and returns the bean. */
    Object create(Generator generator) {
        List<Class<?>> defined = loader.defineAll(generator.classes(), mode != Mode.SPRING_ALONE);
        return context.getAutowireCapableBeanFactory().createBean(defined.get(1));
    }

    /** Calls the first method from outside. */
    Outcome run(Generator generator) throws ReflectiveOperationException {
        return run(generator, create(generator));
    }

    Outcome run(Generator generator, Object bean) throws ReflectiveOperationException {
        Probe.jdbc = database.jdbc;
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
        return new Outcome(database.drain(), thrown, List.copyOf(events));
    }

    @Override
    public void close() {
        context.close();
        database.close();
    }

    static final class Loader extends ClassLoader {
        Loader() {
            super(Arena.class.getClassLoader());
        }

        /** Supertypes have to come first. */
        List<Class<?>> defineAll(Map<String, byte[]> classes, boolean woven) {
            Weaver weaver = new Weaver(
                    new ClassIndex(name -> {
                        try (InputStream in = getResourceAsStream(name + ".class")) {
                            return in == null ? classes.get(name) : in.readAllBytes();
                        }
                    }),
                    warning -> {
                        throw new AssertionError(warning);
                    });
            List<Class<?>> defined = new ArrayList<>();
            classes.forEach((name, plain) -> {
                byte[] bytes =
                        woven ? weaver.plan(ClassFiles.summarize(plain, name)).apply(plain, name) : plain;
                defined.add(defineClass(null, bytes, 0, bytes.length));
            });
            return defined;
        }
    }
}
