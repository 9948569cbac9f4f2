package benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the groups named in the arguments, or all, and prints each median. */
public final class Main {
    static final Path CALLS = Path.of("target/calls");

    private Main() {}

    public static void main(String[] arguments) throws IOException, RunnerException {
        List<String> groups = arguments.length == 0 ? List.of("calls", "start", "build") : List.of(arguments);
        for (String group : groups) {
            switch (group) {
                case "calls" -> calls();
                case "start" -> new Processes().start();
                case "build" -> new Processes().build();
                default -> throw new IllegalArgumentException(group + " is none of calls, start and build");
            }
        }
    }

    private static void calls() throws IOException, RunnerException {
        Toolbox.build(
                CALLS,
                Map.of(
                        "Orders", """
                        public class Orders implements benchmarks.Calls.Service {
                            @Transactional public void transactional(Runnable work) { work.run(); }
                            public void callsItself(Runnable work) { hidden(work); }
                            @Transactional private void hidden(Runnable work) { work.run(); }
                        }""",
                        "Blanket", """
                        @Transactional public class Blanket implements java.util.function.IntUnaryOperator {
                            public int applyAsInt(int times) { int sum = 0; for (int i = 0; i < times; i++) sum = step(sum, i); return sum; }
                            public int step(int sum, int i) { return sum * 31 + i; }
                        }"""));
        Runner runner = new Runner(new OptionsBuilder()
                .include(Calls.class.getName())
                .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(3)
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(500))
                .measurementIterations(5)
                .measurementTime(TimeValue.milliseconds(300))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build());
        for (RunResult result : runner.run()) {
            String name = result.getPrimaryResult().getLabel() + " "
                    + Objects.toString(result.getParams().getParam("mode"), "");
            System.out.printf(
                    Locale.ROOT,
                    "%-50s %10.1f ns %8.1f bytes%n",
                    name,
                    result.getPrimaryResult().getStatistics().getPercentile(50),
                    requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        }
    }
}
