package toolchains;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.testing.Folders;
import io.github.txweave.internal.testing.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command line as a process that is killed, starved or given too much. */
class InterruptedWeaveTest {
    @TempDir
    Path work;

    @Test
    void a_kill_leaves_only_whole_files_and_the_next_run_finishes_the_job() throws Exception {
        String template = Files.readString(
                Sources.compile(work.resolve("one"), "class A0000 { @Transactional void a() {} }")
                        .resolve("app/A0000.class"),
                StandardCharsets.ISO_8859_1);
        Path classes = Files.createDirectories(work.resolve("classes"));
        for (int i = 0; i < 3000; i++) {
            String name = "A%04d".formatted(i);
            Files.writeString(
                    classes.resolve(name + ".class"), template.replace("A0000", name), StandardCharsets.ISO_8859_1);
        }
        Map<String, ByteBuffer> before = Folders.snapshot(classes);
        Tools.java("-jar", Tools.jar("txweave-cli"), "weave", "--output", work.resolve("expected"), classes)
                .succeeded();
        Map<String, ByteBuffer> expected = Folders.snapshot(work.resolve("expected"));

        Process weave = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-jar",
                        Tools.jar("txweave-cli"),
                        "weave",
                        classes.toString())
                .start();
        while (weave.isAlive() && Files.size(classes.resolve("A0000.class")) == template.length()) {
            Thread.onSpinWait();
        }
        weave.destroyForcibly().waitFor();

        Map<String, ByteBuffer> killed = Folders.snapshot(classes);
        assertThat(before.keySet())
                .allMatch(name -> killed.get(name).equals(before.get(name))
                        || killed.get(name).equals(expected.get(name)));
        Tools.weave(classes);
        assertThat(Folders.snapshot(classes)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 1100, an entry is 1024 MiB",
        "9, 1000, an unpacked archive is 8192 MiB",
        "1, 0, does not match its size"
    })
    void an_archive_past_the_limits_or_lying_about_its_size_is_refused_in_a_small_heap(
            int entries, int mebibytes, String reason) throws IOException {
        Map<String, ByteBuffer> content = new TreeMap<>();
        IntStream.range(0, entries).forEach(i -> content.put(i + ".class", ByteBuffer.allocate(1 << 20)));
        ByteBuffer zip = ByteBuffer.wrap(Folders.zip(content)).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = 0; at < zip.limit() - 28; at++) {
            if (zip.getInt(at) == ZipFile.CENSIG) {
                zip.putInt(at + ZipFile.CENLEN, mebibytes << 20);
            }
        }
        Path jar = Files.write(work.resolve("huge.jar"), zip.array());
        for (String verb : List.of("weave", "check")) {
            Tools.Result result = Tools.java("-Xmx128m", "-jar", Tools.jar("txweave-cli"), verb, jar);
            assertThat(result.status()).isEqualTo(2);
            assertThat(result.output()).hasLineCount(1).contains("huge.jar", reason);
        }
    }
}
