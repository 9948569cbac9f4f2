package gradlebuilds.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Makes a Gradle installation out of Maven artifacts, since Maven Central has no distribution. The API jar holds the
 * code of all Gradle's modules. What it lacks is a jar for each module, which says what that module needs.
 */
final class Installation {
    private static final String VERSION = System.getProperty("gradle.version");
    private static final String DESCRIPTOR = "-classpath.properties";
    private static final Path LIBRARIES = Path.of("target/gradle-libraries");
    private static final Path OWN_CLASSES = Path.of("target/test-classes");

    /** Jars that Gradle wants to find by name. The API jar has the classes that these builds need of them. */
    private static final Set<String> EXPECTED = Set.of(
            "ant",
            "ant-launcher",
            "asm",
            "commons-lang",
            "groovy-console",
            "groovy-groovydoc",
            "groovy-sql",
            "groovy-test",
            "guava",
            "javaparser-core",
            "javax.inject",
            "jul-to-slf4j",
            "kryo",
            "native-platform",
            "slf4j-api");

    /** The folders of this module's classes that go into a Gradle module's jar. */
    private static final Map<String, List<String>> ADDITIONS = Map.of(
            "gradle-installation-beacon", List.of("org/gradle/internal/installation/beacon", "gradlebuilds/engine"),
            "gradle-java-compiler-plugin", List.of("org/gradle/internal/compiler/java"),
            "gradle-test-kit", List.of());

    private final Path lib;

    private Installation(Path lib) {
        this.lib = lib;
    }

    /** Fills an empty folder, and returns the class path of {@link BuildServer}. */
    static List<Path> create(Path home) throws IOException {
        Files.createDirectories(home.resolve("lib/plugins"));
        return new Installation(home.resolve("lib")).fill();
    }

    private List<Path> fill() throws IOException {
        List<Path> code = new ArrayList<>();
        for (Path library : list(LIBRARIES)) {
            code.add(Files.copy(library, lib.resolve(library.getFileName())));
        }
        Map<String, String> uses = prepareApiJar();
        ADDITIONS.keySet().forEach(module -> uses.putIfAbsent(module, ""));
        String codeNames =
                code.stream().map(jar -> jar.getFileName().toString()).collect(Collectors.joining(","));
        for (Map.Entry<String, String> module : uses.entrySet()) {
            // Every other module uses this one.
            writeModule(
                    module.getKey(),
                    module.getValue(),
                    module.getKey().equals("gradle-base-services") ? codeNames : "");
        }
        for (String name : EXPECTED) {
            try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(lib.resolve(name + "-0.jar")))) {
                jar.putNextEntry(new ZipEntry("META-INF/"));
            }
        }
        code.add(0, jarOf("gradle-installation-beacon"));
        return code;
    }

    /** Returns each module that the API jar names, with the modules that it uses. */
    private Map<String, String> prepareApiJar() throws IOException {
        Map<String, String> uses = new TreeMap<>();
        try (FileSystem api = FileSystems.newFileSystem(jarOf("gradle-api"))) {
            // With this mark Gradle believes that it is in a unit test, and does not isolate plugins.
            Files.delete(api.getPath("META-INF/.gradle-runtime-shaded"));
            Files.writeString(
                    api.getPath("META-INF/services/org.gradle.initialization.GradleApiSpecProvider"),
                    "\n" + Installation.class.getPackageName() + ".KotlinForPlugins\n",
                    StandardOpenOption.APPEND);
            for (Path entry : list(api.getPath("/"))) {
                String name = entry.getFileName().toString();
                if (name.startsWith("gradle-") && name.endsWith(DESCRIPTOR)) {
                    Properties descriptor = new Properties();
                    try (Reader in = Files.newBufferedReader(entry)) {
                        descriptor.load(in);
                    }
                    String projects = descriptor.getProperty("projects", "");
                    uses.put(name.replace(DESCRIPTOR, ""), projects);
                    Stream.of(projects.split(","))
                            .filter(used -> !used.isEmpty())
                            .forEach(used -> uses.putIfAbsent(used, ""));
                }
            }
        }
        return uses;
    }

    private void writeModule(String name, String modules, String libraries) throws IOException {
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(jarOf(name)))) {
            jar.putNextEntry(new ZipEntry(name + DESCRIPTOR));
            jar.write(("projects=" + modules + "\nruntime=" + libraries + "\n").getBytes(UTF_8));
            for (String folder : ADDITIONS.getOrDefault(name, List.of())) {
                for (Path file : list(OWN_CLASSES.resolve(folder))) {
                    jar.putNextEntry(new ZipEntry(folder + "/" + file.getFileName()));
                    Files.copy(file, jar);
                }
            }
        }
    }

    private Path jarOf(String module) {
        return lib.resolve(module + "-" + VERSION + ".jar");
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }
}
