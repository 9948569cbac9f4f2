package gradlebuilds;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds jars on the test's class path, for build scripts. */
final class Jars {
    static final String SPRING = files(
            "spring-(aop|beans|context|core|expression|jcl|jdbc|tx)",
            "micrometer-.*",
            "h2",
            "jspecify",
            "javax.transaction-api");

    private Jars() {}

    /** Each pattern matches artifact ids. */
    static List<Path> find(String... patterns) {
        return Stream.of(patterns)
                .flatMap(pattern -> matching(pattern).stream())
                .toList();
    }

    /** As a Groovy expression. */
    static String files(String... patterns) {
        return find(patterns).stream().map(Jars::quoted).collect(Collectors.joining(", ", "files(", ")"));
    }

    static String quoted(Path path) {
        return "'" + path.toAbsolutePath().toString().replace('\\', '/').replace("'", "\\'") + "'";
    }

    private static List<Path> matching(String pattern) {
        List<Path> found = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(Path::of)
                .filter(jar -> jar.getFileName().toString().matches("(" + pattern + ")-\\d.*\\.jar"))
                .toList();
        assertThat(found).as("jars of " + pattern).isNotEmpty();
        return found;
    }
}
