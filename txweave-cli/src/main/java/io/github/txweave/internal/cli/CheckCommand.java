package io.github.txweave.internal.cli;

import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.files.Staging;
import io.github.txweave.internal.report.CheckResult;
import io.github.txweave.internal.report.FailOn;
import io.github.txweave.internal.report.Format;
import io.github.txweave.internal.report.Inspection;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code txweave check}. */
@Command(name = "check", description = "Finds the annotations that do not do what they say.")
final class CheckCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private AnalysisOptions options = new AnalysisOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default), sarif or html.")
    private Format format = Format.TEXT;

    @Option(
            names = {"--output", "-o"},
            paramLabel = "FILE",
            description = "Write the report here, not to standard output.")
    private @Nullable Path output;

    @Option(names = "--fail-on", paramLabel = "LEVEL", description = "error (the default), warning, note or never.")
    private FailOn failOn = FailOn.ERROR;

    @Option(names = "--notes", description = "Also show annotations that are skipped where it makes no difference.")
    private boolean notes;

    @Option(names = "--baseline", paramLabel = "FILE", description = "Leave out the findings listed in this file.")
    private @Nullable Path baseline;

    @Option(names = "--write-baseline", description = "First write all errors and warnings to the --baseline file.")
    private boolean writeBaseline;

    @Override
    public Integer call() {
        if (writeBaseline && baseline == null) {
            throw new ParameterException(spec.commandLine(), "--write-baseline needs --baseline FILE.");
        }
        PrintWriter out = spec.commandLine().getOut();
        try (Inspection inspection = options.open(spec.commandLine().getErr())) {
            CheckResult result = inspection.check(baseline, writeBaseline);
            Level shown = notes || failOn == FailOn.NOTE ? Level.NOTE : Level.WARNING;
            if (output == null) {
                out.print(format.render(result, shown, AnalysisOptions.useColour()));
                out.flush();
            } else {
                Staging.write(output, format.render(result, shown, false));
                result.summary().forEach(out::println);
            }
            return failOn.isMetBy(result) ? 1 : 0;
        }
    }
}
