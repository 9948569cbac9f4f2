package io.github.txweave.internal.report;

import io.github.txweave.internal.check.Level;

/** The forms that a report takes. */
public enum Format {
    TEXT,
    SARIF,
    HTML;

    /** {@code shown} is the least level to include. The HTML page has all levels, and hides the notes until they are asked for. */
    public String render(CheckResult result, Level shown, boolean colour) {
        return switch (this) {
            case TEXT -> new TextReport(colour).of(result, shown);
            case SARIF -> SarifReport.of(result, shown);
            case HTML -> HtmlReport.of(result);
        };
    }
}
