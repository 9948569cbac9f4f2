package io.github.txweave.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.files.WeaveRun;
import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.TextReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Checks the marked samples. A mark is "LEVEL RULE", and a line without one must have no error or warning. Weaving is to
 * fix the finding, unless the mark goes on with one of these:
 *
 * <ul>
 *   <li>"stays": it is still there after weaving;
 *   <li>"appears": it is there only then;
 *   <li>"risky" or "helpless": weaving removes it, but the verdict is that it needs a look, or does not fix it.
 * </ul>
 */
class SamplesTest {
    private static final Path SAMPLES = Path.of("src/test/resources/samples");
    private static final Pattern MARK =
            Pattern.compile("(?://|,) ((?:error|warning) [a-z-]+)(?: (stays|appears|risky|helpless))?");

    @TempDir
    Path classes;

    private List<Finding> check(String sample, boolean woven) {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-g",
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                "-d",
                                classes.toString(),
                                SAMPLES.resolve(sample).toString()))
                .isZero();
        if (woven) {
            try (WeaveRun run =
                    WeaveRun.plan(List.of(classes), CheckerTest.CLASS_PATH, NamePatterns.ALL, warning -> {})) {
                run.write(null);
            }
        }
        try (Inspection inspection = open()) {
            return inspection.check(null, false).atLeast(Level.WARNING);
        }
    }

    private Inspection open() {
        return Inspection.open(List.of(classes), CheckerTest.CLASS_PATH, null, Progress.NONE, warning -> {});
    }

    private static List<String> marks(String sample, String... wanted) throws IOException {
        List<String> marked = new ArrayList<>();
        List<String> lines = Files.readAllLines(SAMPLES.resolve(sample));
        for (int i = 0; i < lines.size(); i++) {
            for (Matcher mark = MARK.matcher(lines.get(i)); mark.find(); ) {
                if (List.of(wanted).contains(Objects.toString(mark.group(2), "fixed"))) {
                    marked.add((i + 1) + " " + mark.group(1));
                }
            }
        }
        return marked;
    }

    private static Stream<String> asMarks(Stream<Finding> findings) {
        return findings.map(finding -> finding.location().line() + " " + finding.level() + " "
                        + finding.rule().id())
                .distinct();
    }

    private static Stream<String> withVerdict(List<Finding> findings, Verdict.Kind kind) {
        return asMarks(findings.stream().filter(finding -> finding.verdict().kind() == kind));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Samples.java", "Harmless.java", "Hazards.java", "Intended.java", "Entities.java", "Reach.java"})
    void it_reports_the_marked_lines_and_no_others(String sample) throws IOException {
        List<Finding> findings = check(sample, false);

        assertThat(asMarks(findings.stream()))
                .containsExactlyInAnyOrderElementsOf(marks(sample, "fixed", "stays", "risky", "helpless"));
        assertThat(withVerdict(findings, Verdict.Kind.FIXES))
                .containsExactlyInAnyOrderElementsOf(marks(sample, "fixed"));
        assertThat(withVerdict(findings, Verdict.Kind.NEEDS_A_LOOK))
                .containsAll(marks(sample, "risky"))
                .doesNotContainAnyElementsOf(Stream.concat(Stream.of(""), marks(sample, "helpless").stream())
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"Samples.java", "Harmless.java", "Hazards.java", "Intended.java", "Entities.java", "Reach.java"})
    void on_woven_classes_it_leaves_out_what_weaving_fixed(String sample) throws IOException {
        assertThat(asMarks(check(sample, true).stream()))
                .containsExactlyInAnyOrderElementsOf(marks(sample, "stays", "appears"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void impact_puts_the_risky_calls_first_and_ends_with_totals(boolean woven) {
        check("Hazards.java", woven);
        try (Inspection inspection = open()) {
            List<Impact> impacts = Impact.of(inspection.analysis());

            assertThat(impacts)
                    .extracting(impact -> impact.kind().risky())
                    .isSortedAccordingTo(Comparator.reverseOrder());
            assertThat(impacts)
                    .extracting(impact -> impact.kind().title())
                    .contains(
                            Hazard.OWN_LOCK.title(),
                            Hazard.READ_ONLY_WRITES.title(),
                            Hazard.LAZY_RESULT.title(),
                            Hazard.RETRIED.title(),
                            Hazard.SAVEPOINT_UNDER_JPA.title(),
                            "is recursive");
            assertThat(impacts)
                    .filteredOn(impact -> !impact.aspects().isEmpty())
                    .singleElement()
                    .satisfies(impact -> {
                        assertThat(impact.callee()).endsWith("#perTenant()");
                        assertThat(impact.aspects()).containsExactly("Hazards$Tenants#enable");
                    });
            assertThat(new TextReport(false).ofImpact(impacts))
                    .contains("remedy:", "Weaving makes " + impacts.size() + " changes")
                    .endsWith(" needs a second connection\n");
        }
    }

    /** The file was written by 0.1.0, for the same samples. */
    @Test
    void a_baseline_of_the_first_release_hides_all_that_it_hid() {
        check("Samples.java", false);
        try (Inspection inspection = open()) {
            assertThat(inspection
                            .check(SAMPLES.resolve("baseline-0.1.0.txt"), false)
                            .atLeast(Level.WARNING))
                    .extracting(Finding::rule)
                    .containsOnly(Rule.WRITE_AFTER_COMMIT);
        }
    }

    @Test
    void every_rule_has_a_sample_and_a_section_in_the_manual() throws IOException {
        String all =
                Files.readString(SAMPLES.resolve("Samples.java")) + Files.readString(SAMPLES.resolve("Hazards.java"));
        for (Rule rule : Rule.values()) {
            assertThat(rule == Rule.RUNTIME_NOT_ENABLED || all.contains(" " + rule.id()))
                    .as(rule.id())
                    .isTrue();
            assertThat(Path.of("../docs/checker-rules.md")).content().contains("## " + rule.id() + "\n");
        }
    }
}
