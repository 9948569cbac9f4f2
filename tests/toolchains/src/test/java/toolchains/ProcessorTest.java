package toolchains;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The processor under javac's options, and beside other processors. */
class ProcessorTest {
    private static final String PROCESSOR = Tools.jar("txweave-processor");

    @TempDir
    Path work;

    private Path source;
    private Path classes;

    @BeforeEach
    void writeSource() throws IOException {
        classes = work.resolve("classes");
        source = Files.writeString(work.resolve("Orders.java"), """
                package app;
                class Orders { @org.springframework.transaction.annotation.Transactional void place() {} }""");
    }

    @ParameterizedTest
    @MethodSource("toolchains.Tools#jdks")
    void it_adds_no_lint_warning(Path jdk) {
        // The second entry stands for a library that is no processor.
        String path = Tools.path(PROCESSOR, Tools.jar("h2"));
        assertThat(Tools.run(
                                jdk,
                                "javac",
                                "-Xlint:all",
                                "-Werror",
                                "-processorpath",
                                path,
                                "-cp",
                                Tools.classPath(),
                                "-d",
                                classes,
                                source)
                        .succeeded())
                .isEmpty();
        assertWoven(classes.resolve("app/Orders.class"));
    }

    @ParameterizedTest
    @MethodSource("toolchains.Tools#jdks")
    void it_weaves_beside_the_source_when_there_is_no_output_folder(Path jdk) {
        Tools.run(jdk, "javac", "-processorpath", PROCESSOR, "-cp", Tools.classPath(), source)
                .succeeded();
        assertWoven(work.resolve("Orders.class"));
    }

    @Test
    void a_later_processor_gets_its_annotations_whether_it_is_named_or_discovered() throws IOException {
        Path other = work.resolve("other");
        Tools.javac("-d", other, Files.writeString(work.resolve("Other.java"), """
                import javax.annotation.processing.*;
                @SupportedAnnotationTypes("org.springframework.*")
                public class Other extends AbstractProcessor {
                    public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> all, RoundEnvironment round) {
                        System.out.println("given " + all);
                        return true;
                    }
                }"""))
                .succeeded();
        String path = Tools.path(PROCESSOR, other);
        String both = "io.github.txweave.internal.processor.WeavingProcessor,Other";
        assertThat(Tools.javac(
                                "-processorpath",
                                path,
                                "-processor",
                                both,
                                "-cp",
                                Tools.classPath(),
                                "-d",
                                classes,
                                source)
                        .succeeded())
                .contains("given [org.springframework");

        Files.writeString(
                Files.createDirectories(other.resolve("META-INF/services"))
                        .resolve("javax.annotation.processing.Processor"),
                "Other");
        assertThat(Tools.javac("-processorpath", path, "-cp", Tools.classPath(), "-d", classes, source)
                        .succeeded())
                .contains("given [org.springframework");
        assertWoven(classes.resolve("app/Orders.class"));
    }

    private static void assertWoven(Path classFile) {
        assertThat(classFile).content(ISO_8859_1).contains("lambda$txweave$place");
    }
}
