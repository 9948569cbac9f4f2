package toolchains;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Classes from other compilers and for other targets, and the processor inside javac. */
class CompilerTest {
    @TempDir
    Path work;

    private Path classes;
    private Path source;

    @BeforeEach
    void writeSource() throws IOException {
        classes = work.resolve("classes");
        source = SampleApplication.write(work);
    }

    private Tools.Result ecj(String... options) {
        List<Object> arguments = new ArrayList<>(
                List.of("-jar", Tools.jar("ecj"), "-17", "-cp", Tools.classPath(), "-d", classes, source));
        arguments.addAll(List.of(options));
        return Tools.java(arguments.toArray());
    }

    @Test
    void classes_from_ecj() {
        ecj("-proc:none").succeeded();
        assertThat(SampleApplication.run(classes)).contains(SampleApplication.UNWOVEN);
        Tools.weave(classes);
        assertThat(SampleApplication.run(classes)).contains(SampleApplication.WOVEN);
    }

    @Test
    void classes_for_java_8_without_debug_information() {
        Tools.javac("--release", 8, "-g:none", "-cp", Tools.classPath(), "-d", classes, source)
                .succeeded();
        Tools.weave(classes);
        assertThat(SampleApplication.run(classes)).contains(SampleApplication.WOVEN);
    }

    @ParameterizedTest
    @MethodSource("toolchains.Tools#jdks")
    void the_processor_beside_lombok_and_mapstruct(Path jdk) throws IOException {
        Path mapper = Files.writeString(work.resolve("Copies.java"), """
                package app;
                @org.mapstruct.Mapper public interface Copies {
                    @org.springframework.transaction.annotation.Transactional To copy(From from);
                    record From(String text) {}
                    record To(String text) {}
                    @org.springframework.transaction.annotation.Transactional @lombok.Getter class Counter { int count; }
                }""");
        String processors =
                Tools.path(Tools.jar("lombok"), Tools.jar("mapstruct-processor"), Tools.jar("txweave-processor"));
        String classPath = Tools.classPath(Tools.jar("lombok"), Tools.jar("mapstruct"));
        assertThat(Tools.run(
                                jdk,
                                "javac",
                                "-processorpath",
                                processors,
                                "-cp",
                                classPath,
                                "-d",
                                classes,
                                source,
                                mapper)
                        .succeeded())
                .doesNotContain("txweave");
        assertThat(classes.resolve("app/CopiesImpl.class"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("lambda$txweave$copy");
        assertThat(classes.resolve("app/Copies$Counter.class"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("lambda$txweave$getCount");
        assertThat(Tools.run(jdk, "java", "-cp", Tools.classPath(classes), "app.Main")
                        .succeeded())
                .contains(SampleApplication.WOVEN);
    }

    /** Gradle wraps the environment in an object with a delegate field, and IntelliJ in a proxy. */
    @Test
    void the_processor_behind_wrapped_environments() throws IOException {
        Path wrapper = Files.writeString(work.resolve("Wrapper.java"), """
                import javax.annotation.processing.*;
                @SupportedAnnotationTypes("*")
                public class Wrapper extends AbstractProcessor {
                    record Delegating(ProcessingEnvironment delegate) implements ProcessingEnvironment {
                        public java.util.Map<String, String> getOptions() { return delegate.getOptions(); }
                        public Messager getMessager() { return delegate.getMessager(); }
                        public Filer getFiler() { return delegate.getFiler(); }
                        public javax.lang.model.util.Elements getElementUtils() { return delegate.getElementUtils(); }
                        public javax.lang.model.util.Types getTypeUtils() { return delegate.getTypeUtils(); }
                        public javax.lang.model.SourceVersion getSourceVersion() { return delegate.getSourceVersion(); }
                        public java.util.Locale getLocale() { return delegate.getLocale(); }
                    }
                    public void init(ProcessingEnvironment javac) {
                        super.init(javac);
                        new io.github.txweave.internal.processor.WeavingProcessor().init(new Delegating(
                                (ProcessingEnvironment) java.lang.reflect.Proxy.newProxyInstance(getClass().getClassLoader(),
                                        new Class<?>[] {ProcessingEnvironment.class}, (proxy, method, all) -> method.invoke(javac, all))));
                    }
                    public boolean process(java.util.Set<? extends javax.lang.model.element.TypeElement> all, RoundEnvironment round) { return false; }
                }""");
        String processors = Tools.path(work, Tools.jar("txweave-processor"));
        Tools.javac("-proc:none", "-cp", processors, "-d", work, wrapper).succeeded();
        Tools.javac(
                        "-processor",
                        "Wrapper",
                        "-processorpath",
                        processors,
                        "-cp",
                        Tools.classPath(),
                        "-d",
                        classes,
                        source)
                .succeeded();
        assertThat(SampleApplication.run(classes)).contains(SampleApplication.WOVEN);
    }

    @Test
    void the_processor_in_a_named_module_follows_annotations_on_the_module_path() throws IOException {
        Path api = Files.createDirectories(work.resolve("api"));
        Path impl = Files.createDirectories(work.resolve("impl"));
        String spring = Tools.path(Tools.jar("spring-tx"), Tools.jar("spring-core"), Tools.jar("txweave-spring"));
        Tools.javac(
                        "-p",
                        spring,
                        "-d",
                        api,
                        Files.writeString(
                                api.resolve("module-info.java"), "module api { requires spring.tx; exports api; }"),
                        Files.writeString(
                                api.resolve("Api.java"),
                                "package api; public interface Api { @org.springframework.transaction.annotation.Transactional void save(); }"))
                .succeeded();
        Tools.javac(
                        "-processorpath",
                        Tools.jar("txweave-processor"),
                        "-p",
                        Tools.path(api, spring),
                        "-d",
                        classes,
                        Files.writeString(impl.resolve("module-info.java"), "module impl { requires api; }"),
                        Files.writeString(
                                impl.resolve("Impl.java"),
                                "package impl; class Impl implements api.Api { public void save() {} }"))
                .succeeded();
        assertThat(classes.resolve("impl/Impl.class"))
                .content(StandardCharsets.ISO_8859_1)
                .contains("lambda$txweave$save");
    }

    @Test
    void the_processor_fails_the_compilation_when_it_cannot_weave() throws IOException {
        Path clash = Files.writeString(
                work.resolve("Clash.java"),
                "class Clash { @org.springframework.transaction.annotation.Transactional void a() {} void lambda$txweave$a() {} }");
        Tools.Result result = Tools.javac(
                "-processorpath", Tools.jar("txweave-processor"), "-cp", Tools.classPath(), "-d", classes, clash);
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.output()).contains("error: txweave:", "Clash.class: cannot be woven");
    }

    @Test
    void the_processor_says_that_it_cannot_work_in_ecj() {
        assertThat(ecj("-processorpath", Tools.jar("txweave-processor")).output())
                .contains("txweave: this compiler is not javac");
    }

    @Test
    void the_tools_keep_their_asm_to_themselves_and_declare_what_build_tools_look_for() throws IOException {
        for (String tool : List.of("txweave-agent", "txweave-cli", "txweave-processor")) {
            try (ZipFile jar = new ZipFile(Tools.jar(tool))) {
                assertThat(jar.stream().map(ZipEntry::getName))
                        .noneMatch(name -> name.startsWith("org/"))
                        .anyMatch(name -> name.endsWith("/ClassReader.class"));
            }
        }
        assertThat(entry("txweave-maven-plugin", "META-INF/m2e/lifecycle-mapping-metadata.xml"))
                .contains(Pattern.compile("<goal>[\\w-]+</goal>")
                        .matcher(entry("txweave-maven-plugin", "META-INF/maven/plugin.xml"))
                        .results()
                        .map(MatchResult::group)
                        .toList());
    }

    private static String entry(String artifact, String name) throws IOException {
        try (ZipFile jar = new ZipFile(Tools.jar(artifact))) {
            return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), UTF_8).strip();
        }
    }
}
