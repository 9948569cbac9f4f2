package io.github.txweave.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.testing.Folders;
import io.github.txweave.internal.testing.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** {@code check}, {@code impact} and {@code explain}. */
class CheckCommandTest {
    private static final String ORDERS = """
            class Orders {
                public void entry() { place(); }
                @Transactional public void place() { work.run(); audit(); try { part(); } catch (RuntimeException e) {} }
                @Transactional(propagation = Propagation.REQUIRES_NEW) public void audit() {}
                @Transactional private void part() {}
                public void unsafe() { needs(); }
                @Transactional(propagation = Propagation.MANDATORY) public void needs() {}
                Runnable work;
            }""";

    @TempDir
    Path work;

    private Path classes;

    @BeforeEach
    void compile() {
        classes = Sources.compile(work.resolve("classes"), ORDERS);
    }

    @Test
    void a_finding_reads_like_a_compiler_error() {
        Run run = Run.of("check", classes);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out())
                .startsWith("""
                app/Orders.java:2: error: A call within the bean misses the proxy [self-call]
                  declared: Orders#place() is @Transactional
                  happens:  The call is made on the bean itself and misses its proxy, so it runs with no transaction.
                  path:     Orders#entry(), which has no caller in sight (Orders.java:2)
                            calls Orders#place (Orders.java:2)
                  remedy:   Weave the class with txweave, or move the method to another bean.
                  weaving:  fixes this. The call gets the transaction that it declares.
                """)
                .contains("2 errors, 1 warning and 1 note in 1 class")
                .endsWith("  self-call                    2 errors, 1 warning\n")
                .doesNotContain("note:");
        assertThat(Run.of("check", "--notes", "--fail-on", "never", classes)
                        .succeeded()
                        .out())
                .contains("note:");
    }

    @Test
    void a_baseline_hides_old_findings_wherever_they_move_and_shows_new_ones() throws IOException {
        Path baseline = work.resolve("baseline.txt");
        Run.of("check", "--baseline", baseline, classes).refused(baseline, "no such file");
        Run.of("check", "--baseline", baseline, "--write-baseline", classes).succeeded();
        assertThat(Files.readAllLines(baseline)).hasSize(4).isSorted();
        Sources.compile(classes, "\n\n" + ORDERS.replace("needs(); }", "audit(); }"));
        assertThat(Run.of("check", "--baseline", baseline, classes).out())
                .contains("1 error,", "hides 2", "1 that are no longer");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void a_baseline_may_be_saved_with_a_byte_order_mark_and_crlf(String encoding) throws IOException {
        Path baseline = work.resolve("baseline.txt");
        Run.of("check", "--baseline", baseline, "--write-baseline", classes);
        Files.writeString(
                baseline, "\uFEFF" + Files.readString(baseline).replace("\n", " \r\n"), Charset.forName(encoding));
        Run.of("check", "--baseline", baseline, "--fail-on", "warning", classes).succeeded();
        Files.writeString(baseline, "selfcall app.Orders");
        Run.of("check", "--baseline", baseline, classes).refused(baseline + ":1", "rule id");
    }

    @Test
    void names_stay_text_in_sarif_and_html() throws IOException {
        Path file = classes.resolve("app/Orders.class");
        Files.writeString(
                file,
                Files.readString(file, StandardCharsets.ISO_8859_1)
                        .replace("place", "\\<b\"&")
                        .replace("Orders.java", "<i> \"e.java"),
                StandardCharsets.ISO_8859_1);
        JsonNode result = JsonMapper.shared()
                .readTree(Run.of("check", "--format", "sarif", classes).out())
                .at("/runs/0/results/0");
        assertThat(result.at("/message/text").asString()).contains("Orders#\\<b\"&()");
        assertThat(result.at("/locations/0/physicalLocation/artifactLocation/uri")
                        .asString())
                .isEqualTo("app/%3Ci%3E%20%22e.java");
        assertThat(result.at("/locations/0/physicalLocation/region/startLine").asInt())
                .isEqualTo(2);

        Run.of("check", "--format", "html", "--output", work.resolve("report.html"), classes);
        assertThat(work.resolve("report.html"))
                .content()
                .contains("\\&#60;b&#34;&#38;", "Transaction boundaries")
                .doesNotContain("<b\"", "<i>", "http");
    }

    @Test
    void classes_without_debug_information_in_a_boot_jar() throws IOException {
        Sources.compile(
                classes,
                List.of("-g:none"),
                "interface Api { @Transactional void save(); }",
                "class Uses implements Api { public void run() { save(); } public void save() {} }");
        Map<String, ByteBuffer> compiled = Folders.snapshot(classes);
        Path jar = Files.write(
                work.resolve("app.jar"),
                Folders.zip(Map.of(
                        "BOOT-INF/classes/app/Uses.class", compiled.get("app/Uses.class"),
                        "BOOT-INF/lib/api.jar",
                                ByteBuffer.wrap(Folders.zip(Map.of("app/Api.class", compiled.get("app/Api.class")))))));
        assertThat(Run.of("check", jar).out())
                .startsWith("app/Uses.java: error:")
                .contains("from app.Api#save()");
    }

    @Test
    void impact_lists_each_kind_of_change_woven_or_not() {
        assertThat(Run.of("impact", classes).succeeded().out().lines().filter(line -> line.startsWith("app/")))
                .containsExactly(
                        "app/Orders.java:3: warning: dooms a caller that catches its failure",
                        "app/Orders.java:6: warning: can now throw",
                        "app/Orders.java:2: gains a transaction",
                        "app/Orders.java:3: needs a second connection");
        String before = Run.of("impact", classes).out();
        Run.of("weave", classes);
        assertThat(Run.of("impact", classes).out()).isEqualTo(before).contains("4 changes, with 2 to look at first");
    }

    @Test
    void explain_shows_the_attributes_their_origin_and_each_call() {
        assertThat(Run.of("explain", classes, "--method", "app.Orders#audit")
                        .succeeded()
                        .out())
                .contains(
                        "on app.Orders#audit()",
                        "propagation = REQUIRES_NEW",
                        "readOnly = false",
                        "app/Orders.java:3 in Orders#place(): misses the proxy",
                        "a transaction is open from Orders#place()");
        Run.of("explain", classes, "--method", "app.Orders#audti").refused("audti", "It has audit, entry");
    }
}
