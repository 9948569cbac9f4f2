package io.github.txweave.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.testing.Folders;
import io.github.txweave.internal.testing.Sources;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeaveCommandTest {
    @TempDir
    Path work;

    private Path classes;

    @BeforeEach
    void compile() {
        classes = Sources.compile(
                work.resolve("my classes"),
                "interface Api { @Transactional void save(); }",
                "class Orders implements Api { public void save() {} }",
                "class Audit { @Transactional private void write() {} }");
    }

    @Test
    void weaves_in_place_and_says_what_the_application_needs() throws IOException {
        Map<String, ByteBuffer> before = Folders.snapshot(classes);
        Run run = Run.of("weave", classes).succeeded();
        assertThat(run.out()).isEqualToIgnoringNewLines("Wove 2 methods in 2 of 3 classes");
        assertThat(run.err()).contains("txweave-spring-boot-starter");
        assertThat(Folders.snapshot(classes)).containsOnlyKeys(before.keySet()).isNotEqualTo(before);
    }

    @Test
    void output_gets_a_whole_copy_and_the_input_stays() throws IOException {
        Files.writeString(classes.resolve("application.properties"), "a=b");
        Map<String, ByteBuffer> before = Folders.snapshot(classes);
        Run.of("weave", "--output", work.resolve("out"), classes).succeeded();
        assertThat(Folders.snapshot(classes)).isEqualTo(before);
        Run.of("weave", classes).succeeded();
        assertThat(Folders.snapshot(work.resolve("out"))).isEqualTo(Folders.snapshot(classes));
    }

    @Test
    void the_class_path_takes_jars_and_wildcards() throws IOException {
        Path api = classes.resolve("app/Api.class");
        Path lib = Files.createDirectory(work.resolve("lib"));
        Files.write(
                lib.resolve("api.jar"), Folders.zip(Map.of("app/Api.class", ByteBuffer.wrap(Files.readAllBytes(api)))));
        Files.delete(api);
        assertThat(Run.of("weave", classes).err()).contains("app.Api, a supertype of app.Orders");
        assertThat(Run.of("weave", "--classpath", "absent" + File.pathSeparator + lib + "/*", classes)
                        .out())
                .contains("Wove 1 method in 1 of 2 classes (1 already woven)");
    }

    @Test
    void patterns_narrow_the_run() {
        assertThat(Run.of("weave", "--include", "app.*", "--exclude", "**.Audit", classes)
                        .out())
                .contains("in 1 of 3");
    }

    @Test
    void wrong_usage_is_status_2() {
        assertThat(Run.of().status()).isEqualTo(2);
        assertThat(Run.of("weave").status()).isEqualTo(2);
        assertThat(Run.of("weave", "--output", work, classes, work).err()).contains("--output takes one PATH");
    }

    @Test
    void a_boot_jar_keeps_its_script_order_times_and_stored_libraries() throws IOException {
        Map<String, ByteBuffer> compiled = Folders.snapshot(classes);
        Map<String, ByteBuffer> entries = new LinkedHashMap<>();
        entries.put("META-INF/MANIFEST.MF", UTF_8.encode("Manifest-Version: 1.0\n"));
        entries.put("BOOT-INF/classes/app/Orders.class", compiled.get("app/Orders.class"));
        entries.put(
                "BOOT-INF/lib/api.jar",
                ByteBuffer.wrap(Folders.zip(Map.of("app/Api.class", compiled.get("app/Api.class")))));
        entries.put("BOOT-INF/classes/a.txt", UTF_8.encode("text"));
        String script = "#!/bin/sh\nexec java -jar \"$0\"\n";
        Path jar = Files.writeString(work.resolve("app.jar"), script);
        Files.write(jar, Folders.zip(entries), StandardOpenOption.APPEND);
        assertThat(jar.toFile().setExecutable(true)).isTrue();
        List<String> before = listing(jar);

        assertThat(Run.of("weave", jar).succeeded().out()).contains("Wove 1 method in 1 of 2 classes, with api.jar");

        assertThat(listing(jar)).isEqualTo(before);
        assertThat(Files.readString(jar, StandardCharsets.ISO_8859_1)).startsWith(script + "PK");
        assertThat(jar).isExecutable();
        byte[] once = Files.readAllBytes(jar);
        assertThat(Run.of("weave", jar).out()).contains("1 already woven");
        assertThat(jar).hasBinaryContent(once);
    }

    private static List<String> listing(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            return zip.stream()
                    .map(entry -> entry.getName() + " " + entry.getMethod() + " " + entry.getTimeLocal()
                            + (entry.getName().endsWith(".class") ? "" : " " + entry.getCrc()))
                    .toList();
        }
    }

    @Test
    void each_version_in_a_multi_release_war_is_woven() throws IOException {
        ByteBuffer audit = Folders.snapshot(classes).get("app/Audit.class");
        Path war = Files.write(
                work.resolve("app.war"),
                Folders.zip(Map.of(
                        "WEB-INF/classes/app/Audit.class", audit, "META-INF/versions/17/app/Audit.class", audit)));
        byte[] before = Files.readAllBytes(war);
        assertThat(Run.of("weave", "-o", work.resolve("woven.war"), war).out()).contains("in 2 of 2");
        assertThat(war).hasBinaryContent(before);
        assertThat(Run.of("weave", work.resolve("woven.war")).out()).contains("2 already woven");
    }

    @Test
    void a_signed_jar_is_refused() throws IOException {
        Map<String, ByteBuffer> entries = Folders.snapshot(classes);
        entries.put("META-INF/SIGNER.SF", UTF_8.encode("Signature-Version: 1.0\n"));
        byte[] signed = Folders.zip(entries);
        Path jar = Files.write(work.resolve("signed.jar"), signed);
        Run.of("weave", jar).refused(jar, "is signed", "before it is signed");
        assertThat(jar).hasBinaryContent(signed);
    }

    @Test
    void the_next_run_sweeps_up_after_a_kill() throws IOException {
        Path leftover = Files.writeString(classes.resolve("app/1234.txweave-tmp"), "half a cla");
        Run.of("weave", classes).succeeded();
        assertThat(leftover).doesNotExist();
    }

    @Test
    void module_info_and_letters_beyond_ascii_simply_work() throws IOException {
        Path folder = Sources.compile(
                work.resolve("größe 注文"), "class Größe { public void 注文() { säve(); } @Transactional void säve() {} }");
        Files.copy(Path.of(URI.create("jrt:/java.sql/module-info.class")), folder.resolve("module-info.class"));
        assertThat(Run.of("check", folder).out()).contains("app/Größe.java:1", "Größe#säve()");
        assertThat(Run.of("weave", folder).succeeded().out()).contains("Wove 1 method in 1 of 2 classes");
        Run.of("check", folder).succeeded();
    }
}
