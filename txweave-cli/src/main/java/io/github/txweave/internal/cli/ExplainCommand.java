package io.github.txweave.internal.cli;

import io.github.txweave.internal.check.Explanation;
import io.github.txweave.internal.report.Inspection;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code txweave explain}. */
@Command(name = "explain", description = "Shows a method's transaction, and how each known call reaches it.")
final class ExplainCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private AnalysisOptions options = new AnalysisOptions();

    @Option(names = "--method", required = true, paramLabel = "METHOD", description = "Such as com.acme.Orders#place.")
    private String method = "";

    @Override
    public void run() {
        try (Inspection inspection = options.open(spec.commandLine().getErr())) {
            spec.commandLine()
                    .getOut()
                    .println(Explanation.of(inspection.analysis(), method).stripTrailing());
        }
    }
}
