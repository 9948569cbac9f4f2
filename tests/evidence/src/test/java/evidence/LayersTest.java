package evidence;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each module's packages form layers, and use only those below them and the modules that are named. */
class LayersTest {
    private static final String ROOT = "io.github.txweave";

    /** Lowest first. */
    private static final List<String> CORE = internal("classes", "weave", "files");

    private static final List<String> CHECKER = internal("program", "flow", "check", "report");
    private static final List<String> TOOLS =
            Stream.concat(CORE.stream(), CHECKER.stream()).toList();

    private static final List<String> SPRING = Stream.concat(
                    internal(
                            "log",
                            "observe",
                            "format",
                            "access",
                            "lifecycle",
                            "advice",
                            "binding",
                            "call",
                            "runtime",
                            "verify",
                            "context")
                            .stream(),
                    Stream.of(ROOT))
            .toList();

    private static List<String> internal(String... names) {
        return Stream.of(names).map(name -> ROOT + ".internal." + name).toList();
    }

    static Stream<Layers> modules() {
        return Stream.of(
                new Layers("txweave-core", CORE, List.of()),
                new Layers("txweave-checker", CHECKER, CORE),
                new Layers("txweave-spring", SPRING, TOOLS),
                new Layers("txweave-spring-boot-starter", internal("boot"), SPRING),
                new Layers("txweave-maven-plugin", internal("maven"), TOOLS),
                new Layers("txweave-gradle-plugin", List.of(ROOT + ".gradle", ROOT + ".internal.gradle"), TOOLS),
                new Layers("txweave-cli", internal("cli"), TOOLS),
                new Layers("txweave-agent", internal("agent"), internal("classes", "weave")),
                new Layers("txweave-processor", internal("processor"), internal("classes", "weave", "files")),
                new Layers("txweave-test", List.of(ROOT + ".test.internal", ROOT + ".test"), List.of()));
    }

    @ParameterizedTest
    @MethodSource("modules")
    void packages_use_only_the_layers_below(Layers module) {
        JavaClasses classes = new ClassFileImporter().importPath(Path.of("../..", module.name(), "target/classes"));
        assertThat(classes.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(module.layers());

        List<String> allowed = new ArrayList<>(module.uses());
        for (String layer : module.layers()) {
            allowed.add(layer);
            // The public annotations and the classes that they import name each other.
            noClasses()
                    .that()
                    .resideInAPackage(layer)
                    .should()
                    .dependOnClassesThat(JavaClass.Predicates.resideInAPackage(ROOT + "..")
                            .and(JavaClass.Predicates.resideOutsideOfPackages(allowed.toArray(String[]::new)))
                            .and(JavaClass.Predicates.resideInAPackage("..internal..")))
                    .check(classes);
        }
    }

    @Test
    void every_published_module_is_listed() throws IOException {
        try (Stream<Path> folders = Files.list(Path.of("../.."))) {
            assertThat(folders.filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
                            .map(folder -> folder.getFileName().toString())
                            .filter(name -> name.startsWith("txweave-")))
                    .containsExactlyInAnyOrderElementsOf(
                            modules().map(Layers::name).toList());
        }
    }

    record Layers(String name, List<String> layers, List<String> uses) {}
}
