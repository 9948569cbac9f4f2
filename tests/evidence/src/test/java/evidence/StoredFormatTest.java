package evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * Users keep woven classes. Those under format-N must never be woven again: every runtime has to run them as they are.
 * Their sources stand beside those of format 1.
 */
class StoredFormatTest {

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void every_kind_of_method_gets_its_transaction(int format) throws Exception {
        assertThat(run(format, "stored.Orders"))
                .isEqualTo(List.of("call", "hidden 1 2.0", "sealed", "shared", "byDefault"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void a_super_call_is_a_call_unless_an_override_makes_it(int format) throws Exception {
        assertThat(run(format, "stored.Inherited")).isEqualTo(List.of(true, true));
    }

    private Object run(int format, String bean) throws Exception {
        URL folder = Path.of("src/test/resources/format-" + format).toUri().toURL();
        try (URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder}, getClass().getClassLoader());
                AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            context.setClassLoader(loader);
            context.registerBean(
                    PlatformTransactionManager.class,
                    () -> new DataSourceTransactionManager(new DriverManagerDataSource("jdbc:h2:mem:")));
            context.register(Arena.TxWeave.class, loader.loadClass(bean));
            context.refresh();
            Callable<?> calls = context.getBean(Callable.class);
            Object first = calls.call();
            // A class that is called often is reached another way.
            for (int i = 0; i < 40; i++) {
                assertThat(calls.call()).isEqualTo(first);
            }
            return first;
        }
    }
}
