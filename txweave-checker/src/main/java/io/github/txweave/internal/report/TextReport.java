package io.github.txweave.internal.report;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Impact;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.classes.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** Findings as a compiler would print them. */
public record TextReport(boolean colour) {
    public String of(CheckResult result, Level shown) {
        StringBuilder text = new StringBuilder();
        result.atLeast(shown).forEach(finding -> text.append(of(finding)).append('\n'));
        result.summary().forEach(line -> text.append(printable(line)).append('\n'));
        countsByRule(result, shown).forEach(line -> text.append(line).append('\n'));
        return text.toString();
    }

    public static List<String> countsByRule(CheckResult result, Level shown) {
        List<String> lines = new ArrayList<>();
        result.countsByRule(shown)
                .forEach((rule, counts) -> lines.add("  %-29s".formatted(rule.id())
                        + counts.entrySet().stream()
                                .map(each -> Names.count(
                                        each.getValue().intValue(),
                                        each.getKey().toString(),
                                        each.getKey() + "s"))
                                .collect(Collectors.joining(", "))));
        return lines;
    }

    public String of(Finding finding) {
        String tint = switch (finding.level()) {
            case ERROR -> "1;31";
            case WARNING -> "1;33";
            case NOTE -> "1;36";
        };
        return paint("1", finding.location() + ": ") + paint(tint, finding.level() + ": ")
                + finding.rule().title() + " [" + finding.rule().id() + "]\n"
                + field("declared", finding.declared())
                + field("happens", finding.happens())
                + path(finding.path())
                + field("remedy", finding.remedy())
                + field("weaving", finding.verdict().toString());
    }

    public String ofImpact(List<Impact> impacts) {
        StringBuilder text = new StringBuilder();
        for (Impact impact : impacts) {
            text.append(paint("1", impact.location() + ": "))
                    .append(paint(
                            impact.kind().risky() ? "1;33" : "1;36",
                            (impact.kind().risky() ? "warning: " : "")
                                    + impact.kind().title()))
                    .append('\n')
                    .append(field("call", impact.callee() + ", " + impact.declaration()))
                    .append(field("why", impact.kind().reason()))
                    .append(impact.aspects().isEmpty() ? "" : field("gains", String.join(", ", impact.aspects())))
                    .append(path(impact.path()))
                    .append(field("remedy", impact.kind().remedy()))
                    .append('\n');
        }
        if (impacts.isEmpty()) {
            return "Weaving changes no call in sight.\n";
        }
        long risky = impacts.stream().filter(impact -> impact.kind().risky()).count();
        text.append("Weaving makes " + Names.count(impacts.size(), "change", "changes") + ", with " + risky
                + " to look at first.\n");
        impacts.stream()
                .collect(Collectors.groupingBy(Impact::kind, LinkedHashMap::new, Collectors.counting()))
                .forEach((kind, count) -> text.append("%6d %s\n".formatted(count, kind.title())));
        return text.toString();
    }

    private String path(List<Finding.Step> steps) {
        StringBuilder text = new StringBuilder();
        for (Finding.Step step : steps) {
            String file = step.location().toString();
            text.append(field(
                    text.isEmpty() ? "path" : "",
                    step.text() + " (" + file.substring(file.lastIndexOf('/') + 1) + ")"));
        }
        return text.toString();
    }

    private String field(String label, String value) {
        return paint("2", "  %-10s".formatted(label.isEmpty() ? "" : label + ":")) + printable(value) + "\n";
    }

    private String paint(String code, String text) {
        return colour ? "\033[" + code + "m" + printable(text) + "\033[0m" : printable(text);
    }

    /** A class file may have any character in a name, and a terminal would obey some. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", "?");
    }
}
