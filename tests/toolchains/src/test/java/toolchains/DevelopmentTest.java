package toolchains;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The symptoms and remedies in docs/troubleshooting.md. */
class DevelopmentTest {
    private static final String AGENT = "-javaagent:" + Tools.jar("txweave-agent");

    /** Replaces a class as a debugger does, with what the IDE's compiler wrote. */
    private static final String SWAPPER = """
            import java.lang.instrument.*;
            import java.nio.file.*;
            public class Swapper {
                static Instrumentation jvm;
                public static void premain(String options, Instrumentation given) { jvm = given; }
                public static void main(String[] edited) throws Exception {
                    Greeter greeter = new Greeter();
                    jvm.redefineClasses(new ClassDefinition(Greeter.class, Files.readAllBytes(Path.of(edited[0], "Greeter.class"))));
                    System.out.println("says " + greeter.greet());
                }
            }""";

    @TempDir
    Path work;

    private Path greeter(String folder, String greeting, String more) throws IOException {
        Path classes = Files.createDirectories(work.resolve(folder));
        Path source = Files.writeString(classes.resolve("Greeter.java"), """
                import org.springframework.transaction.annotation.Transactional;
                class Greeter { @Transactional String greet() { return "%s"; } %s void rest() {} }""".formatted(greeting, more));
        Tools.javac("-cp", Tools.classPath(), source).succeeded();
        return classes;
    }

    @Test
    void hot_swap_needs_woven_bytes_or_the_agent() throws IOException {
        Path running = greeter("running", "old", "");
        Tools.weave(running);
        Tools.javac("-cp", Tools.classPath(running), Files.writeString(running.resolve("Swapper.java"), SWAPPER))
                .succeeded();
        Path jar = work.resolve("swapper.jar");
        Path manifest =
                Files.writeString(work.resolve("manifest"), "Premain-Class: Swapper\nCan-Redefine-Classes: true\n");
        jar("cfm", jar, manifest);
        String swapper = "-javaagent:" + jar;
        String classPath = Tools.classPath(running);

        Path edited = greeter("edited", "new", "");
        assertThat(Tools.java(swapper, "-cp", classPath, "Swapper", edited).output())
                .contains("class redefinition failed");
        assertThat(Tools.java(AGENT, swapper, "-cp", classPath, "Swapper", edited)
                        .succeeded())
                .contains("says new");
        Tools.weave(edited);
        assertThat(Tools.java(swapper, "-cp", classPath, "Swapper", edited).succeeded())
                .contains("says new");

        Path annotated = greeter("annotated", "new", "@Transactional");
        assertThat(Tools.java(AGENT, swapper, "-cp", classPath, "Swapper", annotated)
                        .output())
                .contains("class redefinition failed");
    }

    @Test
    void an_aot_cache_goes_with_the_agent_only_if_it_was_trained_with_it() throws IOException {
        Path jdk = Tools.jdks().reduce((own, other) -> other).orElseThrow();
        assumeTrue(
                Tools.run(jdk, "java", "-XX:+PrintFlagsFinal", "-version")
                        .output()
                        .contains("AOTCacheOutput"),
                "needs JDK 25");
        Path classes = work.resolve("classes");
        Tools.javac("-cp", Tools.classPath(), "-d", classes, SampleApplication.write(work))
                .succeeded();
        jar("cf", work.resolve("app.jar"), "-C", classes, ".");
        Path cache = work.resolve("app.aot");

        app(jdk, AGENT, "-XX:AOTCacheOutput=" + cache).succeeded();
        assertThat(app(jdk, AGENT, "-XX:AOTMode=on", "-XX:AOTCache=" + cache).succeeded())
                .contains(SampleApplication.WOVEN);

        Tools.weave(work.resolve("app.jar"));
        app(jdk, "-XX:AOTCacheOutput=" + cache).succeeded();
        assertThat(app(jdk, "-XX:AOTMode=on", "-XX:AOTCache=" + cache).succeeded())
                .contains(SampleApplication.WOVEN);
        assertThat(app(jdk, AGENT, "-XX:AOTCache=" + cache).succeeded())
                .contains("Mismatched values for property jdk.module.addmods", SampleApplication.WOVEN);
    }

    private Tools.Result app(Path jdk, String... options) {
        Stream<String> main =
                Stream.of("-Dtxweave.verify=off", "-cp", Tools.classPath(work.resolve("app.jar")), "app.Main");
        return Tools.run(jdk, "java", Stream.concat(Stream.of(options), main).toArray());
    }

    private static void jar(Object... arguments) {
        Tools.run(Path.of(System.getProperty("java.home")), "jar", arguments).succeeded();
    }
}
