package io.github.txweave.internal.report;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Impact;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.classes.Names;
import java.util.List;

/** Findings as a compiler would print them. */
public record TextReport(boolean colour) {
    public String of(CheckResult result, Level shown) {
        StringBuilder text = new StringBuilder();
        result.atLeast(shown).forEach(finding -> text.append(of(finding)).append('\n'));
        result.summary().forEach(line -> text.append(printable(line)).append('\n'));
        return text.toString();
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
                + field("weaving", finding.fixedByWeaving() ? "fixes this" : "does not fix this");
    }

    public String ofImpact(List<Impact> impacts) {
        StringBuilder text = new StringBuilder();
        for (Impact impact : impacts) {
            text.append(paint("1", impact.location() + ": "))
                    .append(paint("1;33", impact.change().whenWoven()))
                    .append('\n')
                    .append(field("call", impact.callee() + ", " + impact.declaration()))
                    .append(path(impact.path()))
                    .append('\n');
        }
        return text
                + (impacts.isEmpty()
                        ? "Weaving changes no call in sight.\n"
                        : "Weaving makes " + Names.count(impacts.size(), "change", "changes") + ".\n");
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
