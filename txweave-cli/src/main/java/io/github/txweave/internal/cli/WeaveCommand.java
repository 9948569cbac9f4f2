package io.github.txweave.internal.cli;

import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.files.WeaveRun;
import io.github.txweave.internal.weave.WovenFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code txweave weave}. */
@Command(name = "weave", description = "Weaves the transactional methods, in place unless --output is given.")
final class WeaveCommand implements Runnable {
    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(
            names = {"--output", "-o"},
            paramLabel = "PATH",
            description = "Write a woven copy of the one PATH here: a folder for a folder, a file for an archive.")
    private @Nullable Path output;

    @Option(names = "--include", paramLabel = "PATTERN", description = "Weave only these classes, as in com.acme.**")
    private List<String> includes = new ArrayList<>();

    @Option(names = "--exclude", paramLabel = "PATTERN", description = "Leave these classes alone.")
    private List<String> excludes = new ArrayList<>();

    @Override
    public void run() {
        if (output != null && input.paths().size() > 1) {
            throw new ParameterException(spec.commandLine(), "--output takes one PATH. Put the others on --classpath.");
        }
        NamePatterns patterns = new NamePatterns(includes, excludes);
        try (WeaveRun run = WeaveRun.plan(input.paths(), input.classPath(), input.modules(), patterns, this::warn)) {
            run.requireClasses();
            if (run.lacksRuntime()) {
                warn("Woven classes call txweave-spring, which is not on the class path given. "
                        + WovenFormat.ADD_RUNTIME);
            }
            spec.commandLine().getOut().println(run.write(output));
        }
    }

    private void warn(String message) {
        spec.commandLine().getErr().println("warning: " + message);
    }
}
