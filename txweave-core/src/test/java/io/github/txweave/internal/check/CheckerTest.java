package io.github.txweave.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.files.WeaveRun;
import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.testing.Sources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckerTest {
    private static final Path SAMPLES = Path.of("src/test/resources/samples/Samples.java");
    private static final Pattern MARK = Pattern.compile("// ((?:error|warning) [a-z-]+)(?: (stays|appears))?$");

    private static final List<Path> CLASS_PATH = Arrays.stream(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();

    @TempDir
    Path classes;

    @TempDir
    Path library;

    private List<Finding> check(List<Path> classPath, String springVersion) {
        try (Inspection inspection =
                Inspection.open(List.of(classes), classPath, springVersion, Progress.NONE, warning -> {})) {
            return inspection.check(null, false).atLeast(Level.WARNING);
        }
    }

    private void compileSamples(String... options) {
        List<String> arguments = new ArrayList<>(List.of(options));
        arguments.addAll(List.of(
                "-g",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes.toString(),
                SAMPLES.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    private void assertMarked(List<Finding> findings, boolean woven) throws IOException {
        List<String> marked = new ArrayList<>();
        List<String> lines = Files.readAllLines(SAMPLES);
        for (int i = 0; i < lines.size(); i++) {
            Matcher mark = MARK.matcher(lines.get(i));
            if (mark.find() && (woven ? mark.group(2) != null : !"appears".equals(mark.group(2)))) {
                marked.add((i + 1) + " " + mark.group(1));
            }
        }
        assertThat(findings.stream()
                        .map(finding -> finding.location().line() + " " + finding.level() + " "
                                + finding.rule().id())
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(marked);
    }

    @Test
    void it_reports_the_marked_lines_and_no_others() throws IOException {
        compileSamples();
        assertMarked(check(CLASS_PATH, null), false);
    }

    @Test
    void on_woven_classes_it_leaves_out_what_weaving_fixed() throws IOException {
        compileSamples();
        weave();
        assertMarked(check(CLASS_PATH, null), true);
    }

    private void weave() {
        try (WeaveRun run = WeaveRun.plan(List.of(classes), CLASS_PATH, NamePatterns.ALL, warning -> {})) {
            run.write(null);
        }
    }

    @Test
    void a_woven_application_has_to_turn_txweave_on() {
        Sources.compile(classes, "class A { public void a() { b(); } @Transactional private void b() {} }");
        weave();
        assertThat(check(CLASS_PATH, null)).as("a library").isEmpty();

        Sources.compile(classes, "@EnableTransactionManagement class Configuration {}");
        assertThat(check(CLASS_PATH, null)).extracting(Finding::key).containsExactly("runtime-not-enabled application");
    }

    @Test
    void every_rule_has_a_sample_and_a_section_in_the_manual() throws IOException {
        for (Rule rule : Rule.values()) {
            if (rule != Rule.RUNTIME_NOT_ENABLED) {
                assertThat(SAMPLES).content().contains(" " + rule.id());
            }
            assertThat(Path.of("../docs/checker-rules.md")).content().contains("## " + rule.id() + "\n");
        }
    }

    @Test
    void spring_5_reaches_public_methods_only_and_reads_javax() {
        Sources.compile(
                classes, "class A { @Transactional void a() {} @javax.transaction.Transactional public void b() {} }");
        assertThat(check(CLASS_PATH, "5.3")).extracting(Finding::key).containsExactly("unreachable-method app.A#a()");
        assertThat(check(CLASS_PATH, null)).extracting(Finding::key).containsExactly("wrong-annotation app.A#b()");
    }

    @Test
    void the_global_rollback_rule_covers_checked_exceptions() {
        Sources.compile(
                classes,
                "class A { @Transactional public void a(java.sql.Statement s) throws Exception { s.executeUpdate(\"\"); throw new Exception(); } }");
        assertThat(check(CLASS_PATH, null)).hasSize(1);
        Sources.compile(classes, "@EnableTransactionManagement(rollbackOn = RollbackOn.ALL_EXCEPTIONS) class B {}");
        assertThat(check(CLASS_PATH, null)).isEmpty();
    }

    @Test
    void a_library_superclass_is_followed_and_its_absence_lowers_confidence() throws IOException {
        Sources.compile(
                classes,
                "abstract class Job { public void run() { step(); } abstract void step(); }",
                "class A extends Job { @Transactional void step() {} public void other() { step(); } }");
        Files.move(
                classes.resolve("app/Job.class"),
                Files.createDirectory(library.resolve("app")).resolve("Job.class"));
        assertThat(check(List.of(library), null)).extracting(Finding::level).containsExactly(Level.ERROR, Level.ERROR);
        assertThat(check(List.of(), null)).extracting(Finding::level).containsExactly(Level.WARNING);
    }

    @Test
    void keys_have_no_line_or_lambda_numbers() {
        Sources.compile(
                classes,
                "class A { public void a() { List.of().forEach(x -> b()); } @Transactional public void b() {} }");
        assertThat(check(CLASS_PATH, null))
                .extracting(Finding::key)
                .containsExactly("self-call app.A#a(lambda) -> app.A#b()");
    }
}
