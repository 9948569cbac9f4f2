package benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/** The benchmarks that time whole processes. */
final class Processes {
    static final int SERVICES = 500;
    static final int METHODS = 8;

    private final Path root = Path.of("target/services");

    Processes() throws IOException {
        Map<String, String> sources = new HashMap<>();
        for (int i = 0; i < SERVICES; i++) {
            sources.put(
                    "Service" + i,
                    "public class Service%1$d { int calls; %2$s public static void callAll(Service%1$d bean) { %3$s } }"
                            .formatted(
                                    i,
                                    repeat(
                                            "@Transactional public int m#(String text, long number) { return ++calls; }"),
                                    repeat("bean.m#(\"a\", 1);")));
        }
        Toolbox.build(root, sources);
    }

    private static String repeat(String code) {
        return IntStream.range(0, METHODS)
                .mapToObj(i -> code.replace("#", "" + i))
                .collect(Collectors.joining("\n"));
    }

    void start() throws IOException {
        Map<String, List<String>> runs = new LinkedHashMap<>();
        for (Mode mode : List.of(Mode.CLASS_PROXY, Mode.ASPECTJ, Mode.TXWEAVE, Mode.TXWEAVE_WITHOUT_PROXIES)) {
            runs.put("start " + mode, start(mode, mode.folder, "-Dno.agent"));
        }
        runs.put("start AspectJ's agent", start(Mode.ASPECTJ, "plain", "-javaagent:" + Toolbox.jar("aspectjweaver")));
        runs.put(
                "start txweave's agent",
                start(Mode.TXWEAVE_WITHOUT_PROXIES, "plain", "-javaagent:" + Toolbox.jar("txweave-agent")));
        report(runs, 11);
    }

    void build() throws IOException {
        report(new TreeMap<>(Map.of("weave 500 ajc", Toolbox.ajc(root), "weave 500 txweave", Toolbox.weave(root))), 5);
        for (int classes : List.of(5_000, 50_000)) {
            Path copies = multiply(classes);
            report(
                    new TreeMap<>(Map.of(
                            "weave " + classes, Toolbox.weave(copies),
                            "check " + classes,
                                    List.of(
                                            "-Xmx512m",
                                            "-jar",
                                            Toolbox.jar("txweave-cli"),
                                            "check",
                                            copies + "/plain"))),
                    1);
        }
    }

    private List<String> start(Mode mode, String folder, String option) {
        return List.of(
                option,
                "-cp",
                root.resolve(folder) + File.pathSeparator + Toolbox.CLASS_PATH,
                Start.class.getName(),
                mode.name());
    }

    /** Copies the services into packages whose names are as long as theirs, which needs no class rewriting. */
    private Path multiply(int classes) throws IOException {
        Path copies = Path.of("target/copies");
        FileSystemUtils.deleteRecursively(copies);
        for (int copy = 0; copy < classes / SERVICES; copy++) {
            String name = "fixt%03d".formatted(copy);
            Path folder = Files.createDirectories(copies.resolve("plain").resolve(name));
            for (int i = 0; i < SERVICES; i++) {
                String bytes = Files.readString(
                        root.resolve("plain/fixture/Service" + i + ".class"), StandardCharsets.ISO_8859_1);
                Files.writeString(
                        folder.resolve("Service" + i + ".class"),
                        bytes.replace("fixture", name),
                        StandardCharsets.ISO_8859_1);
            }
        }
        return copies;
    }

    /** In turns, so that a slow spell of the machine falls on all alike. */
    private static void report(Map<String, List<String>> runs, int rounds) throws IOException {
        Map<String, List<Double>> seconds = new LinkedHashMap<>();
        for (int round = 0; round < rounds; round++) {
            for (Map.Entry<String, List<String>> run : runs.entrySet()) {
                seconds.computeIfAbsent(run.getKey(), key -> new ArrayList<>()).add(Toolbox.java(run.getValue()));
            }
        }
        seconds.forEach((name, times) -> System.out.printf(
                Locale.ROOT,
                "%-50s %10.2f s%n",
                name,
                times.stream().sorted().toList().get(rounds / 2)));
    }
}
