package benchmarks;

import io.github.txweave.EnableTxWeave;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import org.springframework.context.annotation.AdviceMode;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.env.MapPropertySource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;

/** A way to apply the annotation, and the folder with the classes for it. */
public enum Mode {
    CLASS_PROXY("plain", ClassProxies.class),
    JDK_PROXY("plain", JdkProxies.class),
    ASPECTJ("ajc", Aspects.class),
    TXWEAVE("woven", ClassProxies.class, TxWeave.class),
    TXWEAVE_WITHOUT_PROXIES("woven", ClassProxies.class, TxWeave.class);

    final String folder;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Class<?>[] configuration;

    Mode(String folder, Class<?>... configuration) {
        this.folder = folder;
        this.configuration = configuration;
    }

    AnnotationConfigApplicationContext start(PlatformTransactionManager manager, Class<?>... beans) {
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        context.setClassLoader(beans[0].getClassLoader());
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("mode", Map.of("txweave.proxies", this != TXWEAVE_WITHOUT_PROXIES)));
        context.registerBean(PlatformTransactionManager.class, () -> manager);
        context.register(configuration);
        context.register(beans);
        context.refresh();
        return context;
    }

    /** A class of the fixtures that {@link Main} has compiled and woven. */
    Class<?> fixture(String name) throws IOException, ClassNotFoundException {
        return new URLClassLoader(new URL[] {Main.CALLS.resolve(folder).toUri().toURL()}).loadClass("fixture." + name);
    }

    @EnableTransactionManagement(proxyTargetClass = true)
    static class ClassProxies {}

    @EnableTransactionManagement
    static class JdkProxies {}

    @EnableTransactionManagement(mode = AdviceMode.ASPECTJ)
    static class Aspects {}

    @EnableTxWeave
    static class TxWeave {}
}
