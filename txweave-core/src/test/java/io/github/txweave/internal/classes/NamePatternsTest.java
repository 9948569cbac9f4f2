package io.github.txweave.internal.classes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamePatternsTest {
    @ParameterizedTest
    @CsvSource({
        "com.acme.**, com/acme/Orders, true",
        "com.acme.**, com/acme/deep/Orders, true",
        "com.acme.**, com/acmeother/Orders, false",
        "com.acme.*, com/acme/deep/Orders, false",
        "com/acme/**/*.class, com/acme/Orders, true",
        "**/*Service.java, OrderService, true",
        "**.*Service, com/acme/OrderService$Inner, true",
        "com.acme.Order?, com/acme/Orders, true",
        "com.acme.Order, com/acme/Orders, false",
        "com.acme.Orders$Inner, com/acme/Orders$Inner, true",
        "com.acme.Orders$Inner, com/acme/Orders, false"
    })
    void a_pattern_includes_and_excludes_the_same_classes(String pattern, String name, boolean matches) {
        assertThat(new NamePatterns(List.of(pattern), List.of()).selects(name)).isEqualTo(matches);
        assertThat(new NamePatterns(List.of(), List.of(pattern)).selects(name)).isEqualTo(!matches);
    }
}
