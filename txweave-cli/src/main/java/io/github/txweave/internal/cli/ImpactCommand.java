package io.github.txweave.internal.cli;

import io.github.txweave.internal.check.Impact;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.TextReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code txweave impact}. */
@Command(name = "impact", description = "Lists the calls that would behave differently once woven.")
final class ImpactCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private AnalysisOptions options = new AnalysisOptions();

    @Override
    public void run() {
        try (Inspection inspection = options.open(spec.commandLine().getErr())) {
            spec.commandLine().getOut().println(inspection.scope());
            spec.commandLine()
                    .getOut()
                    .println(new TextReport(AnalysisOptions.useColour())
                            .ofImpact(Impact.of(inspection.analysis()))
                            .stripTrailing());
        }
    }
}
