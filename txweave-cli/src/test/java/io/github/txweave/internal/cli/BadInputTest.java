package io.github.txweave.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.txweave.internal.testing.Folders;
import io.github.txweave.internal.testing.Sources;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of bad input gets status 2 and one line that names the file, and nothing changes. */
class BadInputTest {
    @TempDir
    Path work;

    private Path classes;
    private Path victim;

    @BeforeEach
    void compile() {
        classes = Sources.compile(
                work.resolve("classes"),
                "class Audit { @Transactional void write() {} }",
                "class Orders { @Transactional void save() {} }");
        victim = classes.resolve("app/Orders.class");
    }

    private void assertRefused(Path input, Object... fragments) throws IOException {
        Map<String, ByteBuffer> before = Folders.snapshot(work);
        Run.of("weave", input).refused(fragments);
        Run.of("check", input).refused(fragments);
        assertThat(Folders.snapshot(work)).isEqualTo(before);
    }

    @Test
    void a_class_cut_off_at_any_point() throws IOException {
        byte[] whole = Files.readAllBytes(victim);
        for (int length = 0; length < whole.length; length++) {
            Files.write(victim, Arrays.copyOf(whole, length));
            assertRefused(classes, victim);
        }
    }

    @Test
    void a_class_that_is_too_new() throws IOException {
        Files.write(
                victim,
                ByteBuffer.wrap(Files.readAllBytes(victim))
                        .putShort(6, (short) 143)
                        .array());
        assertRefused(classes, victim, "Java 99", "Upgrade txweave");
    }

    @Test
    void a_file_that_is_no_jar() throws IOException {
        assertRefused(Files.writeString(work.resolve("notes.jar"), "text"), "notes.jar", "is not a jar");
    }

    @Test
    void a_missing_path_and_an_empty_folder() throws IOException {
        assertRefused(work.resolve("absent"), "absent", "does not exist");
        assertRefused(Files.createDirectory(work.resolve("empty")), "empty", "no class files");
    }

    @Test
    void a_cyclic_hierarchy() throws IOException {
        Path other = Sources.compile(work.resolve("other"), "class Egg extends Hen {}", "class Hen {}");
        Sources.compile(classes, "class Hen extends Egg {}", "class Egg {}");
        Files.copy(
                other.resolve("app/Egg.class"), classes.resolve("app/Egg.class"), StandardCopyOption.REPLACE_EXISTING);
        assertRefused(classes, "app.Egg", "its own supertype");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../evil.class", "a/../../evil.txt", "..\\evil.txt", "/etc/evil"})
    void an_entry_that_climbs_out(String name) throws IOException {
        Map<String, ByteBuffer> entries = Folders.snapshot(classes);
        entries.put(name, entries.get("app/Orders.class"));
        assertRefused(Files.write(work.resolve("slip.jar"), Folders.zip(entries)), "slip.jar", name);
    }

    @Test
    void a_class_beyond_the_size_limit() throws IOException {
        Path jar = Files.write(work.resolve("bomb.jar"), Folders.zip(Map.of("A.class", ByteBuffer.allocate(17 << 20))));
        assertRefused(jar, "bomb.jar!/A.class", "17 MiB", "16 MiB");
    }

    @Test
    void an_output_that_cannot_be_written() throws IOException {
        Path file = Files.writeString(work.resolve("file"), "in the way");
        Run.of("weave", "--output", file.resolve("out"), classes).refused(file, "cannot be written");
    }

    @Test
    void a_read_only_folder() throws IOException {
        File folder = victim.getParent().toFile();
        try {
            assumeTrue(folder.setWritable(false) && !folder.canWrite(), "root may write anywhere");
            Map<String, ByteBuffer> before = Folders.snapshot(work);
            Run.of("weave", classes).refused("Audit.class", "permission denied");
            assertThat(Folders.snapshot(work)).isEqualTo(before);
        } finally {
            folder.setWritable(true);
        }
    }
}
