package benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the groups named in the arguments, or all, and prints each median. */
public final class Main {
    static final Path CALLS = Path.of("target/calls");

    private static final int ROUNDS = 5;

    private Main() {}

    public static void main(String[] arguments) throws IOException, RunnerException {
        List<String> groups = arguments.length == 0 ? List.of("calls", "depth", "start", "build") : List.of(arguments);
        for (String group : groups) {
            switch (group) {
                case "calls" -> calls();
                case "depth" -> depth();
                case "start" -> new Processes().start();
                case "build" -> new Processes().build();
                default -> throw new IllegalArgumentException(group + " is none of calls, depth, start and build");
            }
        }
    }

    private static void depth() throws IOException {
        Toolbox.build(CALLS, Map.of("Recursion", """
                        public class Recursion implements java.util.function.IntUnaryOperator {
                            @Transactional public int applyAsInt(int level) {
                                try { return applyAsInt(level + 1); } catch (StackOverflowError end) { return level; }
                            }
                        }"""));
        for (Mode mode : List.of(Mode.CLASS_PROXY, Mode.ASPECTJ, Mode.TXWEAVE)) {
            List<Integer> levels = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                List<String> lines = Toolbox.output(
                                List.of("-Xss1m", "-cp", Toolbox.CLASS_PATH, Depth.class.getName(), mode.name()))
                        .lines()
                        .toList();
                levels.add(Integer.valueOf(lines.get(lines.size() - 1)));
            }
            levels.sort(null);
            System.out.printf(Locale.ROOT, "%-50s %s levels%n", "depth " + mode, levels);
        }
    }

    private static void calls() throws IOException, RunnerException {
        Toolbox.build(CALLS, Map.of("Orders", """
                        public class Orders implements benchmarks.Calls.Service {
                            @Transactional public void transactional(Runnable work) { work.run(); }
                            public void callsItself(Runnable work) { hidden(work); }
                            @Transactional private void hidden(Runnable work) { work.run(); }
                        }""", "Prices", """
                        @io.github.txweave.InterceptSelfCalls public class Prices implements benchmarks.Calls.Cached {
                            int misses;
                            @org.springframework.cache.annotation.Cacheable("prices") public String price(String name) { return name + ++misses; }
                            public java.util.function.UnaryOperator<String> fromInside() { return name -> price(name); }
                        }""", "Blanket", """
                        @Transactional public class Blanket implements java.util.function.IntUnaryOperator {
                            public int applyAsInt(int times) { int sum = 0; for (int i = 0; i < times; i++) sum = step(sum, i); return sum; }
                            public int step(int sum, int i) { return sum * 31 + i; }
                        }"""));
        Options options = new OptionsBuilder()
                .include(Calls.class.getName())
                .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                .timeUnit(TimeUnit.NANOSECONDS)
                .forks(1)
                // The first touch of a page would otherwise be measured too, and on a virtual machine it is slow.
                .jvmArgsAppend("-Xms256m", "-Xmx256m", "-XX:+AlwaysPreTouch")
                .warmupIterations(4)
                .warmupTime(TimeValue.milliseconds(400))
                .measurementIterations(8)
                .measurementTime(TimeValue.milliseconds(100))
                .addProfiler(GCProfiler.class)
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build();
        // In turns, so that a slow spell of the machine falls on all alike.
        Map<String, List<RunResult>> results = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (RunResult result : new Runner(options).run()) {
                String name = result.getPrimaryResult().getLabel() + " "
                        + Objects.toString(result.getParams().getParam("mode"), "");
                results.computeIfAbsent(name, key -> new ArrayList<>()).add(result);
            }
        }
        results.forEach((name, rounds) -> {
            rounds.sort(Comparator.comparingDouble(Main::nanoseconds));
            RunResult median = rounds.get(ROUNDS / 2);
            System.out.printf(
                    Locale.ROOT,
                    "%-50s %10.1f ns (%.1f to %.1f) %8.1f bytes%n",
                    name,
                    nanoseconds(median),
                    nanoseconds(rounds.get(0)),
                    nanoseconds(rounds.get(ROUNDS - 1)),
                    requireNonNull(median.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        });
    }

    private static double nanoseconds(RunResult result) {
        return result.getPrimaryResult().getStatistics().getPercentile(50);
    }
}
