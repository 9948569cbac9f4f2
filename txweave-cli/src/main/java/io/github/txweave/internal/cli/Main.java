package io.github.txweave.internal.cli;

import io.github.txweave.internal.classes.BadInputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The {@code txweave} command. */
@Command(
        name = "txweave",
        description = "Makes Spring's @Transactional work on private, final, static and self-called methods.",
        subcommands = {WeaveCommand.class, CheckCommand.class, ImpactCommand.class, ExplainCommand.class},
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        exitCodeListHeading = "%nExit status:%n",
        exitCodeList = {"0:fine", "1:findings", "2:bad input or usage"})
public final class Main {
    private static final int BAD_INPUT = 2;

    private Main() {}

    public static void main(String[] arguments) {
        try {
            System.exit(commandLine().execute(arguments));
        } catch (OutOfMemoryError tooLarge) {
            System.err.println("error: " + String.join(" ", arguments)
                    + ": the input does not fit in memory. Give java a larger -Xmx.");
            System.exit(BAD_INPUT);
        }
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (failure instanceof BadInputException) {
                        command.getErr().println("error: " + failure.getMessage());
                    } else {
                        failure.printStackTrace(command.getErr());
                    }
                    return BAD_INPUT;
                });
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"txweave " + Main.class.getPackage().getImplementationVersion()};
        }
    }
}
