package io.github.txweave.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.testing.Folders;
import io.github.txweave.internal.testing.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Archives, patterns, pipes and baselines as people use them. */
class RealFilesTest {
    private static final String LOST =
            "class %s { public void entry() { save(); } @Transactional public void save() {} }";

    @TempDir
    Path work;

    private Path classes;

    @BeforeEach
    void compile() {
        classes = Sources.compile(work.resolve("module/target/classes"), LOST.formatted("Orders"));
    }

    private static ByteBuffer jar(Map<String, ByteBuffer> entries) throws IOException {
        return ByteBuffer.wrap(Folders.zip(entries));
    }

    /** The class in another package with a name of the same length. */
    private ByteBuffer ordersIn(String otherPackage) throws IOException {
        String bytes = Files.readString(classes.resolve("app/Orders.class"), StandardCharsets.ISO_8859_1);
        return StandardCharsets.ISO_8859_1.encode(bytes.replace("app/Orders", otherPackage + "/Orders"));
    }

    private Path bootJar() throws IOException {
        return Files.write(
                work.resolve("app.jar"),
                Folders.zip(Map.of(
                        "META-INF/MANIFEST.MF", UTF_8.encode("Manifest-Version: 1.0\nStart-Class: app.Main\n"),
                        "org/springframework/boot/loader/Launcher.class", ordersIn("ldr"),
                        "BOOT-INF/lib/ordering.jar", jar(Map.of("app/Orders.class", ordersIn("app"))),
                        "BOOT-INF/lib/vendor.jar", jar(Map.of("ven/Orders.class", ordersIn("ven"))))));
    }

    @Test
    void a_boot_jars_own_modules_are_checked_and_named() throws IOException {
        Path jar = bootJar();

        assertThat(Run.of("check", jar).out())
                .contains("app/Orders.java", "in 1 class", "with ordering.jar, and not 1 other library")
                .doesNotContain("ven/");
        assertThat(Run.of("check", "--modules", "ven.**", jar).out())
                .contains("ven/Orders.java")
                .doesNotContain("app/Orders");
        assertThat(Run.of("impact", jar).out()).contains("with ordering.jar", "app.Orders#save()");
    }

    @Test
    void and_woven_in_place() throws IOException {
        Path jar = bootJar();

        Run.of("weave", jar).succeeded();

        assertThat(Run.of("check", jar).succeeded().out()).contains("0 errors");
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            assertThat(zip.getEntry("BOOT-INF/lib/ordering.jar").getMethod()).isEqualTo(ZipEntry.STORED);
        }
    }

    @Test
    void patterns_may_have_commas_and_one_that_matches_nothing_is_named() {
        Sources.compile(classes, LOST.formatted("Stock"), LOST.formatted("Users"));

        Run run = Run.of("weave", "--include", "app.Orders, app.Stock,ap.**", classes);

        assertThat(run.out()).contains("in 2 of 3");
        assertThat(run.err()).contains("ap.** matches no class").doesNotContain("app.Stock matches");
    }

    @Test
    void a_manifests_class_path_is_followed() throws IOException {
        Map<String, ByteBuffer> compiled = Folders.snapshot(Sources.compile(
                work.resolve("other"),
                "interface Api { @Transactional void save(); }",
                "class Shop implements Api { public void save() {} }"));
        Files.write(work.resolve("the api.jar"), Folders.zip(Map.of("app/Api.class", compiled.get("app/Api.class"))));
        Path jar = Files.write(
                work.resolve("shop.jar"),
                Folders.zip(Map.of(
                        "META-INF/MANIFEST.MF",
                                UTF_8.encode("Manifest-Version: 1.0\nClass-Path: the%20api.jar shop.jar\n"),
                        "app/Shop.class", compiled.get("app/Shop.class"))));

        assertThat(Run.of("weave", jar).out()).contains("Wove 1 method");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void a_report_goes_through_a_pipe() throws Exception {
        Path pipe = work.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        Process reader = new ProcessBuilder("cat", pipe.toString()).start();
        try {
            Run.of("check", "--output", pipe, classes);

            assertThat(Files.isRegularFile(pipe)).isFalse();
            assertThat(new String(reader.getInputStream().readAllBytes(), UTF_8))
                    .contains("[self-call]");
        } finally {
            reader.destroy();
        }
    }

    @Test
    void a_baseline_keeps_its_comments() throws IOException {
        String entry = "self-call app.Orders#entry() -> app.Orders#save()";
        Path baseline = Files.writeString(
                work.resolve("baseline.txt"),
                "# Billing\nself-call app.Gone#a() # went\n# Agreed\n" + entry + "  # until May\n# The end\n");
        Run.of("check", "--baseline", baseline, classes).succeeded();
        Sources.compile(classes, LOST.formatted("Accounts"));

        Run.of("check", "--baseline", baseline, "--write-baseline", classes).succeeded();

        assertThat(Files.readAllLines(baseline))
                .containsExactly(
                        "# txweave baseline, format 1",
                        entry.replace("Orders", "Accounts"),
                        "# Billing",
                        "# Agreed",
                        entry + "  # until May",
                        "# The end");
    }

    @Test
    void sarif_has_paths_from_the_repositorys_root_and_help_for_each_rule() throws IOException {
        Files.createDirectory(work.resolve(".git"));
        Files.createFile(Files.createDirectories(work.resolve("module/src/main/java/app"))
                .resolve("Orders.java"));

        JsonNode run = JsonMapper.shared()
                .readTree(Run.of("check", "--format", "sarif", classes).out())
                .at("/runs/0");

        assertThat(run.at("/results/0/locations/0/physicalLocation/artifactLocation/uri")
                        .asString())
                .isEqualTo("module/src/main/java/app/Orders.java");
        assertThat(run.at("/tool/driver/rules").values())
                .isNotEmpty()
                .allSatisfy(rule -> assertThat(rule.at("/help/text").asString()).isNotBlank());
    }
}
