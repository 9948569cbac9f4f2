package io.github.txweave.internal.cli;

import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.Subject;
import java.io.Console;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the verbs that analyse share. */
final class AnalysisOptions {
    private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(2);

    @Mixin
    private InputOptions input = new InputOptions();

    @Option(names = "--spring-version", paramLabel = "VERSION", description = "5, 6 or 7. Detected unless given.")
    private @Nullable String springVersion;

    /** Since Java 22 there is a console even when output is redirected, and only isTerminal tells. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("Console.isTerminal", impossible);
        }
    }

    static boolean useColour() {
        return isTerminal() && System.getenv("NO_COLOR") == null;
    }

    Inspection open(PrintWriter err) {
        return Inspection.open(
                new Subject(input.paths(), input.classPath(), springVersion, input.modules(), List.of(), Map.of()),
                isTerminal() ? progressOn(err) : Progress.NONE,
                warning -> err.println("warning: " + warning));
    }

    /** One line that rewrites itself, and only once the run has turned out to be long. */
    private static Progress progressOn(PrintWriter err) {
        long start = System.nanoTime();
        return (task, done, total) -> {
            if ((done % 200 == 0 || done == total) && System.nanoTime() - start > QUIET_NANOS) {
                err.print("\r\033[K" + (done == total ? "" : task + ": " + done + " of " + total + " classes"));
                err.flush();
            }
        };
    }
}
