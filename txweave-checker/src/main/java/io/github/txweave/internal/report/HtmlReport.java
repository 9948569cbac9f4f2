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
import java.util.Objects;
import java.util.stream.Collectors;

/** One page with the findings and each bean's transaction boundaries. It loads nothing, and shows all without its script. */
final class HtmlReport {
    private final StringBuilder html = new StringBuilder(HtmlPage.HEAD);

    private HtmlReport() {}

    static String of(CheckResult result) {
        HtmlReport report = new HtmlReport();
        result.summary().forEach(line -> report.add("<p>%s</p>", line));
        report.counts(result);
        report.add("<h2>Findings</h2>");
        if (result.atLeast(Level.WARNING).isEmpty()) {
            report.add("<p>No errors or warnings.</p>");
        }
        report.html.append(HtmlPage.FILTERS);
        report.add("<div id=\"findings\">");
        result.findings().forEach(report::finding);
        report.add("</div>");
        report.add("<h2>Transaction boundaries</h2>");
        result.analysis().transactionalClasses().stream()
                .sorted(Comparator.comparing(ClassSummary::name))
                .forEach(type -> report.bean(result.analysis(), type));
        return report.html + HtmlPage.SCRIPT;
    }

    private void counts(CheckResult result) {
        if (result.findings().isEmpty()) {
            return;
        }
        add("<table><tr><th>Rule<th>Meaning<th class=n>Errors<th class=n>Warnings<th class=n>Notes");
        result.countsByRule(Level.NOTE).forEach((rule, counts) -> {
            add("<tr><td><code>%s</code><td>%s", rule.id(), rule.title());
            Arrays.stream(Level.values())
                    .forEach(level -> add("<td class=n>%s", Objects.toString(counts.get(level), "")));
        });
        add("</table>");
    }

    private void finding(Finding finding) {
        add(
                "<article class=\"%s\" data-rule=\"%s\" data-file=\"%s\"><h3><b>%s</b> %s <small>%s</small></h3><code>%s</code>",
                finding.level(),
                finding.rule().id(),
                Names.ofClass(finding.location().file().replaceFirst("\\.\\w+$", "")),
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
        add("<dt>Remedy<dd>%s<dt>Weaving<dd>%s</dl></article>", finding.remedy(), finding.verdict());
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
