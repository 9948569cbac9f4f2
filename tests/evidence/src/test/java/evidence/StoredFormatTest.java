package evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.PlatformTransactionManager;

/** Users keep woven classes. Those under format-1 must never be woven again: every runtime has to run them as they are. */
class StoredFormatTest {
    @Test
    void classes_woven_in_format_1_run() throws Exception {
        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {
                            Path.of("src/test/resources/format-1").toUri().toURL()
                        },
                        getClass().getClassLoader());
                AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            context.setClassLoader(loader);
            context.registerBean(
                    PlatformTransactionManager.class,
                    () -> new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:")));
            context.register(Arena.TxWeave.class, loader.loadClass("stored.Orders"));
            context.refresh();
            assertThat(context.getBean(Callable.class).call())
                    .isEqualTo(List.of("call", "hidden 1 2.0", "sealed", "shared", "byDefault"));
        }
    }
}
