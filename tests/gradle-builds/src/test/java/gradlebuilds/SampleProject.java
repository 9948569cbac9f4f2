package gradlebuilds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import gradlebuilds.engine.Gradle;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestInfo;
import org.springframework.util.FileSystemUtils;

/** A Gradle project that a test writes and builds. It stays in target/gradle-projects, to be looked at. */
final class SampleProject {
    static final String VERSION = System.getProperty("txweave.version");
    static final String RUNTIME = "dependencies { implementation " + Jars.files("txweave-spring") + " }\n";
    static final String SPRING = "dependencies { implementation " + Jars.SPRING + " }\n";
    static final String PLUGINS = "plugins { id 'java'; id 'io.github.txweave' }\n";

    /** Loses a transaction to a self-call, unless it is woven. */
    static final String ORDERS = """
            @Service public class Orders {
                JdbcTemplate jdbc;
                public void entry() { place(); }
                @Transactional public void place() { jdbc.update("insert into a values (1)"); jdbc.update("delete from b"); }
            }""";

    private static final String IMPORTS = """
            package com.acme;
            import org.springframework.jdbc.core.JdbcTemplate;
            import org.springframework.stereotype.Service;
            import org.springframework.transaction.annotation.Transactional;
            """;

    private final Path root;

    SampleProject(TestInfo test) throws IOException {
        root = Path.of(
                        "target/gradle-projects",
                        test.getTestMethod().orElseThrow().getName())
                .toAbsolutePath();
        FileSystemUtils.deleteRecursively(root);
        settings("buildscript { dependencies { classpath " + Jars.files("txweave-gradle-plugin") + " } }");
    }

    void settings(String text) throws IOException {
        write(
                "settings.gradle",
                text + "\nrootProject.name = 'app'\nbuildCache { local { directory = file('cache') } }\n");
    }

    Path file(String name) {
        return root.resolve(name);
    }

    void write(String name, String text) throws IOException {
        Files.createDirectories(file(name).getParent());
        Files.writeString(file(name), text);
    }

    void java(String name, String body) throws IOException {
        source("src/main/java", name + ".java", body);
    }

    void source(String folder, String name, String body) throws IOException {
        write(folder + "/com/acme/" + name, IMPORTS + body);
    }

    /** Returns the output of a build that must succeed. */
    String build(String... arguments) throws IOException {
        Gradle.Build build = Gradle.run(root, arguments);
        assertThat(build.succeeded()).as(build.output()).isTrue();
        return build.output();
    }

    /** Returns the output of a build that must fail. */
    String fail(String... arguments) throws IOException {
        Gradle.Build build = Gradle.run(root, arguments);
        assertThat(build.succeeded()).as(build.output()).isFalse();
        return build.output();
    }

    /** The bytes of each class in an archive, by the class's simple name. */
    Map<String, String> classesIn(String archive) throws IOException {
        Map<String, String> classes = new TreeMap<>();
        try (FileSystem zip = FileSystems.newFileSystem(file(archive));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry :
                    entries.filter(any -> any.toString().endsWith(".class")).toList()) {
                classes.put(entry.getFileName().toString().replace(".class", ""), Files.readString(entry, ISO_8859_1));
            }
        }
        return classes;
    }

    Stream<String> wovenIn(String archive) throws IOException {
        return classesIn(archive).entrySet().stream()
                .filter(type -> type.getValue().contains("lambda$txweave$"))
                .map(Map.Entry::getKey);
    }
}
