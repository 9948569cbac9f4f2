package evidence;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaMethodCall;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.Transactional;

/** What ArchUnit sees of a woven class, as docs/troubleshooting.md tells it. */
class ArchUnitTest {
    static class Orders {
        @Transactional
        void place() {
            new Dao().save();
        }
    }

    static class Dao {
        void save() {}
    }

    private final JavaClass orders = new ClassFileImporter().importClass(Orders.class);

    static Stream<JavaMethodCall> callsFrom(JavaMethod method) {
        return method.getOwner().getMethods().stream()
                .filter(part -> part.equals(method)
                        || (part.getName().equals("lambda$txweave$" + method.getName())
                                && part.getRawParameterTypes().equals(method.getRawParameterTypes())))
                .flatMap(part -> part.getMethodCallsFromSelf().stream());
    }

    @Test
    void the_calls_of_a_woven_method_are_found_in_its_body() {
        JavaMethod place = orders.getMethod("place");
        assertThat(place.isAnnotatedWith(Transactional.class)).isTrue();
        assertThat(place.getMethodCallsFromSelf())
                .extracting(JavaMethodCall::getName)
                .doesNotContain("save");
        assertThat(callsFrom(place)).extracting(JavaMethodCall::getName).contains("save");
    }

    @Test
    void the_class_keeps_its_dependencies_and_gains_the_runtime() {
        assertThat(orders.getDirectDependenciesFromSelf())
                .extracting(dependency -> dependency.getTargetClass().getPackageName())
                .containsOnly(
                        "evidence",
                        "java.lang",
                        "org.springframework.transaction.annotation",
                        "io.github.txweave.internal.runtime",
                        "org.aopalliance.intercept");
    }
}
