package io.github.txweave.internal.report;

import static io.github.txweave.internal.report.Json.object;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.check.Rule;
import io.github.txweave.internal.check.Verdict;
import io.github.txweave.internal.program.Location;
import java.net.URLEncoder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** SARIF 2.1.0, for code scanning services and IDEs. Paths begin at the repository's root, where the sources are found. */
record SarifReport(SourcePaths sources) {

    static String of(CheckResult result, Level shown) {
        List<?> rules = Arrays.stream(Rule.values())
                .map(rule -> object(
                        "id",
                        rule.id(),
                        "shortDescription",
                        text(rule.title()),
                        "fullDescription",
                        text(rule.description()),
                        "help",
                        text(rule.description() + " " + rule.remedy())))
                .toList();
        Object run = object(
                "tool",
                        object(
                                "driver",
                                object(
                                        "name",
                                        "txweave",
                                        "version",
                                        Objects.toString(
                                                SarifReport.class.getPackage().getImplementationVersion(), "unknown"),
                                        "rules",
                                        rules)),
                "invocations",
                        List.of(object(
                                "executionSuccessful",
                                true,
                                "toolExecutionNotifications",
                                result.summary().stream()
                                        .map(line -> object("level", "note", "message", text(line)))
                                        .toList())),
                "results",
                        result.atLeast(shown).stream()
                                .map(new SarifReport(result.sources())::result)
                                .toList());
        return Json.write(object(
                        "$schema",
                        "https://json.schemastore.org/sarif-2.1.0.json",
                        "version",
                        "2.1.0",
                        "runs",
                        List.of(run)))
                + "\n";
    }

    private Object result(Finding finding) {
        Map<Object, Object> result = object(
                "ruleId", finding.rule().id(),
                "level", finding.level(),
                "message", text(finding.declared() + ". " + finding.happens() + " " + finding.remedy()),
                "locations", List.of(object("physicalLocation", physical(finding.location()))),
                "partialFingerprints", object("txweaveMember/v1", finding.key()),
                "properties",
                        object(
                                "fixedByWeaving",
                                finding.verdict().kind() == Verdict.Kind.FIXES,
                                "weaving",
                                finding.verdict().kind().id(),
                                "weavingReason",
                                finding.verdict().reason()));
        if (!finding.path().isEmpty()) {
            List<?> steps = finding.path().stream()
                    .map(step -> object(
                            "location",
                            object("physicalLocation", physical(step.location()), "message", text(step.text()))))
                    .toList();
            result.put("codeFlows", List.of(object("threadFlows", List.of(object("locations", steps)))));
        }
        return result;
    }

    private Object physical(Location location) {
        String uri = URLEncoder.encode(sources.fromRepository(location.file()), UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
        return object(
                "artifactLocation",
                object("uri", uri, "uriBaseId", "%SRCROOT%"),
                "region",
                object("startLine", Math.max(1, location.line())));
    }

    /** In a SARIF message, "[text](target)" is a link, and a backslash keeps it text. */
    private static Object text(String message) {
        return object("text", message.replace("](", "\\]("));
    }
}
