package toolchains;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a published jar must have. */
class PackagingTest {
    private static final Path ROOT = Path.of("../..");

    static List<String> published() throws IOException {
        try (Stream<Path> folders = Files.list(ROOT)) {
            return folders.filter(folder -> Files.isDirectory(folder.resolve("src/main/java")))
                    .map(folder -> folder.getFileName().toString())
                    .filter(name -> name.startsWith("txweave-"))
                    .toList();
        }
    }

    @Test
    void each_jar_has_a_module_name_of_its_own() throws IOException {
        assertThat(published().stream()
                        .flatMap(artifact -> ModuleFinder.of(Path.of(Tools.jar(artifact))).findAll().stream())
                        .map(module -> module.descriptor().name()))
                .hasSameSizeAs(published())
                .doesNotHaveDuplicates()
                .allMatch(name -> name.startsWith("io.github.txweave.") && !name.endsWith(".unpublished"));
    }

    @Test
    void the_bom_lists_each_jar() throws IOException {
        String managed = Files.readString(ROOT.resolve("txweave-bom/pom.xml")).split("dependencyManagement>", -1)[1];
        assertThat(Pattern.compile("<artifactId>(.*)</artifactId>")
                        .matcher(managed)
                        .results()
                        .map(found -> found.group(1)))
                .containsExactlyInAnyOrderElementsOf(published());
    }

    @ParameterizedTest
    @MethodSource("published")
    void a_jar_has_the_licence_of_each_library_in_it_and_no_time_of_its_build(String artifact) throws IOException {
        try (JarFile jar = new JarFile(Tools.jar(artifact))) {
            List<String> names = jar.stream().map(ZipEntry::getName).toList();
            assertThat(names.stream().filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("io/github/txweave/") || name.startsWith("picocli/"));
            if (names.stream().anyMatch(name -> name.contains("/shaded/asm/"))) {
                assertThat(names).contains("META-INF/LICENSE-ASM.txt");
            }
            if (names.stream().anyMatch(name -> name.startsWith("picocli/"))) {
                assertThat(names).contains("META-INF/LICENSE-picocli.txt");
            }
            assertThat(Files.readString(ROOT.resolve("pom.xml")))
                    .contains("outputTimestamp>"
                            + jar.getEntry(JarFile.MANIFEST_NAME).getTimeLocal().toLocalDate());
        }
    }
}
