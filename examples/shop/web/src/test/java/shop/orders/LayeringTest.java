package shop.orders;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LayeringTest {
    @TempDir
    Path work;

    /** What javac says of a class in this package and this module that uses the type. */
    private String compileUseOf(String type) throws IOException {
        Path source =
                Files.writeString(work.resolve("Use.java"), "package shop.orders; class Use { " + type + " used; }");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());
        return errors.toString(UTF_8);
    }

    @Test
    void the_web_layer_compiles_against_services_and_not_against_persistence() throws IOException {
        assertThat(compileUseOf("OrderService")).isEmpty();
        assertThat(compileUseOf("OrderRepository")).contains("class OrderRepository");
        assertThat(compileUseOf("org.springframework.jdbc.core.JdbcTemplate"))
                .contains("org.springframework.jdbc.core");
    }
}
