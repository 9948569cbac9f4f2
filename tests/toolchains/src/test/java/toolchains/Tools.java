package toolchains;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds jars on the test's class path, and runs the JDK's tools. */
final class Tools {
    private Tools() {}

    static String jar(String artifact) {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        Path.of(entry).getFileName().toString().matches(Pattern.quote(artifact) + "-\\d.*\\.jar"))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No jar of " + artifact));
    }

    static List<String> runtime() {
        return Stream.of(
                        "txweave-spring",
                        "spring-aop",
                        "spring-beans",
                        "spring-context",
                        "spring-core",
                        "spring-expression",
                        "spring-jdbc",
                        "spring-tx",
                        "commons-logging",
                        "jspecify",
                        "micrometer-observation",
                        "micrometer-commons",
                        "h2")
                .map(Tools::jar)
                .toList();
    }

    /** The given entries, then what an application needs to run. */
    static String classPath(Object... first) {
        return path(Stream.concat(Arrays.stream(first), runtime().stream()).toArray());
    }

    static String path(Object... entries) {
        return Arrays.stream(entries).map(String::valueOf).collect(Collectors.joining(File.pathSeparator));
    }

    /** This JDK, and the one that the environment variable OTHER_JDK names. */
    static Stream<Path> jdks() {
        return Stream.of(System.getProperty("java.home"), System.getenv("OTHER_JDK"))
                .filter(home -> home != null && !home.isEmpty())
                .map(Path::of);
    }

    static Result java(Object... arguments) {
        return run(Path.of(System.getProperty("java.home")), "java", arguments);
    }

    static Result javac(Object... arguments) {
        return run(Path.of(System.getProperty("java.home")), "javac", arguments);
    }

    static Result run(Path jdk, String tool, Object... arguments) {
        List<String> command =
                new ArrayList<>(List.of(jdk.resolve("bin").resolve(tool).toString()));
        command.add((tool.equals("java") ? "" : "-J") + "-XX:TieredStopAtLevel=1");
        Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            return new Result(process.waitFor(), output);
        } catch (IOException | InterruptedException failure) {
            throw new AssertionError(failure);
        }
    }

    static void weave(Path classes) {
        java("-jar", jar("txweave-cli"), "weave", "--classpath", classPath(), classes)
                .succeeded();
    }

    record Result(int status, String output) {
        String succeeded() {
            assertThat(status).as(output).isZero();
            return output;
        }
    }
}
