package benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.util.FileSystemUtils;

/** Compiles fixtures, and runs the weavers and other Java processes. */
final class Toolbox {
    private static final String OWN_CLASS_PATH = System.getProperty("java.class.path");

    /** What an application has: no weaver, and none of the benchmarks' own libraries. */
    static final String CLASS_PATH = entries()
            .filter(entry ->
                    !entry.matches(".*(aspectjtools|txweave-(cli|agent|core|checker)|jmh|postgres|asm)[^/]*\\.jar"))
            .collect(Collectors.joining(File.pathSeparator));

    private Toolbox() {}

    private static Stream<String> entries() {
        return Arrays.stream(OWN_CLASS_PATH.split(File.pathSeparator));
    }

    static String jar(String artifact) {
        return entries()
                .filter(entry -> entry.matches(".*/" + artifact + "-\\d[^/]*\\.jar"))
                .findFirst()
                .orElseThrow();
    }

    /** Leaves the folders plain, woven and ajc under the root. */
    static void build(Path root, Map<String, String> sources) throws IOException {
        FileSystemUtils.deleteRecursively(root);
        List<String> arguments = new ArrayList<>(List.of(
                "-proc:none", "-cp", CLASS_PATH, "-d", root.resolve("plain").toString()));
        Files.createDirectories(root);
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(
                            root.resolve(source.getKey() + ".java"),
                            "package fixture; import org.springframework.transaction.annotation.Transactional; "
                                    + source.getValue())
                    .toString());
        }
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException("The fixtures do not compile");
        }
        java(weave(root));
        java(ajc(root));
    }

    static List<String> weave(Path root) {
        return List.of(
                "-Xmx512m",
                "-jar",
                jar("txweave-cli"),
                "weave",
                "-cp",
                CLASS_PATH,
                "-o",
                root + "/woven",
                root + "/plain");
    }

    static List<String> ajc(Path root) {
        return List.of(
                "-cp",
                jar("aspectjtools"),
                "org.aspectj.tools.ajc.Main",
                "-17",
                "-nowarn",
                "-Xlint:ignore",
                "-cp",
                CLASS_PATH,
                "-aspectpath",
                jar("spring-aspects"),
                "-inpath",
                root + "/plain",
                "-d",
                root + "/ajc");
    }

    /** Returns the seconds that the process took. */
    static double java(List<String> arguments) throws IOException {
        long start = System.nanoTime();
        output(arguments);
        return (System.nanoTime() - start) / 1e9;
    }

    static String output(List<String> arguments) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException(output);
        }
        return output;
    }
}
