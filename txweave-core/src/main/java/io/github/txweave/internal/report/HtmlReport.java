package io.github.txweave.internal.report;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Member;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** One page with the findings and each bean's transaction boundaries. It loads nothing and runs no script. */
final class HtmlReport {
    private static final String HEAD = """
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>txweave check</title>
            <style>
            :root { color-scheme: light dark; --error: #d1242f; --warning: #b07800; --note: #3578c4; --faint: #8884 }
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere }
            article { border: 1px solid var(--faint); border-left: 4px solid var(--level); border-radius: 4px; padding: .6rem 1rem; margin: .8rem 0 }
            .error { --level: var(--error) } .warning { --level: var(--warning) } .note { --level: var(--note) }
            h3 { margin: 0; font-size: 1rem } h3 b { color: var(--level) } small, dt { opacity: .7; font-weight: normal }
            dl { display: grid; grid-template-columns: 5.5rem 1fr; gap: .2rem; margin: .5rem 0 0 } dd, ol { margin: 0 } ol { padding-left: 1.3rem }
            summary { cursor: pointer; padding: .3rem 0 } table { border-collapse: collapse; width: 100%; table-layout: fixed; margin-bottom: 1rem }
            th, td { text-align: left; vertical-align: top; padding: .3rem .6rem; border-bottom: 1px solid var(--faint) }
            </style>
            <h1>txweave check</h1>
            """;

    private final StringBuilder html = new StringBuilder(HEAD);

    private HtmlReport() {}

    static String of(CheckResult result) {
        HtmlReport report = new HtmlReport();
        result.summary().forEach(line -> report.add("<p>%s</p>", line));
        report.add("<h2>Findings</h2>");
        List<Finding> serious = result.atLeast(Level.WARNING);
        serious.forEach(report::finding);
        if (serious.isEmpty()) {
            report.add("<p>No errors or warnings.</p>");
        }
        if (serious.size() < result.findings().size()) {
            report.add("<details><summary>Notes: annotations that are skipped where it makes no difference</summary>");
            result.findings().stream()
                    .filter(finding -> finding.level() == Level.NOTE)
                    .forEach(report::finding);
            report.add("</details>");
        }
        report.add("<h2>Transaction boundaries</h2>");
        result.analysis().transactionalClasses().stream()
                .sorted(Comparator.comparing(ClassSummary::name))
                .forEach(type -> report.bean(result.analysis(), type));
        return report.html.toString();
    }

    private void finding(Finding finding) {
        add(
                "<article class=\"%s\"><h3><b>%s</b> %s <small>%s</small></h3><code>%s</code>",
                finding.level(),
                finding.level(),
                finding.rule().title(),
                finding.rule().id(),
                finding.location());
        add("<dl><dt>Declared<dd>%s<dt>Happens<dd>%s", finding.declared(), finding.happens());
        if (!finding.path().isEmpty()) {
            add("<dt>Path<dd><ol>");
            finding.path().forEach(step -> add("<li>%s <small>%s</small>", step.text(), step.location()));
            add("</ol>");
        }
        add(
                "<dt>Remedy<dd>%s<dt>Weaving<dd>%s</dl></article>",
                finding.remedy(), finding.fixedByWeaving() ? "Fixes this." : "Does not fix this.");
    }

    private void bean(Analysis analysis, ClassSummary type) {
        List<Member> members = analysis.transactionalMethods(type);
        if (members.isEmpty()) {
            return;
        }
        add(
                "<details><summary>%s <small>%s</small></summary><table><tr><th>Method<th>Transaction<th>Applies to",
                type.displayName(), Names.count(members.size(), "method", "methods"));
        for (Member member : members) {
            Attribute attribute = requireNonNull(analysis.attributes().of(member));
            String unreachable = analysis.whyUnreachable(member);
            add(
                    "<tr><td><code>%s</code><td>%s <small>%s</small><td>%s",
                    member.toString().substring(type.name().length() + 1),
                    attribute.declaration(),
                    attribute.onClass() ? "on the class" : "",
                    analysis.program().isWoven(member)
                            ? "Every call: it is woven"
                            : unreachable == null ? "Calls through the proxy" : "No call: it is " + unreachable);
        }
        add("</table></details>");
    }

    /** The only way onto the page, so every value is escaped. */
    @SuppressWarnings("AnnotateFormatMethod")
    private void add(String markup, Object... values) {
        Object[] escaped = Arrays.stream(values)
                .map(value -> value.toString()
                        .codePoints()
                        .mapToObj(c -> c > '~' || "<>&\"'".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(c))
                        .collect(Collectors.joining()))
                .toArray();
        html.append(markup.formatted(escaped)).append('\n');
    }
}
