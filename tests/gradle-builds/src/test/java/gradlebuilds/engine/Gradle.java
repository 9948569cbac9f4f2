package gradlebuilds.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;

/** Runs offline builds in one {@link BuildServer}, which ends when this JVM does and its input closes. */
public final class Gradle {
    private static final Path HOME = Path.of("target/gradle").toAbsolutePath();
    private static final int MINUTES_FOR_A_BUILD = 10;

    private static Process server;

    private Gradle() {}

    public static synchronized Build run(Path project, String... arguments) throws IOException {
        if (server == null || !server.isAlive()) {
            server = start();
        }
        Writer requests = server.outputWriter(UTF_8);
        requests.write(String.join("\t", arguments) + "\t--offline\t--no-watch-fs\t--project-dir\t" + project + "\n");
        requests.flush();
        CompletableFuture<Void> watchdog = CompletableFuture.runAsync(
                server::destroyForcibly, CompletableFuture.delayedExecutor(MINUTES_FOR_A_BUILD, TimeUnit.MINUTES));
        try {
            return reply(server.inputReader(UTF_8));
        } finally {
            watchdog.cancel(false);
        }
    }

    private static Build reply(BufferedReader replies) throws IOException {
        StringBuilder output = new StringBuilder();
        for (String line = replies.readLine(); line != null; line = replies.readLine()) {
            if (line.startsWith(BuildServer.END)) {
                return new Build(line.endsWith("true"), output.toString());
            }
            output.append(line).append('\n');
        }
        throw new AssertionError("Gradle crashed or did not finish:\n" + output);
    }

    private static Process start() throws IOException {
        FileSystemUtils.deleteRecursively(HOME);
        List<Path> classPath = Installation.create(HOME.resolve("installation"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:ReservedCodeCacheSize=256m",
                "-XX:+UseSerialGC",
                "-Xmx2g",
                "-Dgradle.user.home=" + Files.createDirectories(HOME.resolve("user"))));
        // What Gradle opens to its own daemon.
        Stream.of(
                        "lang",
                        "lang.invoke",
                        "net",
                        "nio.charset",
                        "time",
                        "util",
                        "util.concurrent",
                        "util.concurrent.atomic")
                .forEach(name -> command.add(open("java.base/java." + name)));
        Stream.of(
                        "java.prefs/java.util.prefs",
                        "java.xml/javax.xml.namespace",
                        "jdk.compiler/com.sun.tools.javac.api",
                        "jdk.compiler/com.sun.tools.javac.util")
                .forEach(name -> command.add(open(name)));
        command.add("-cp");
        command.add(classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        // By name, since this JVM lacks the classes that it uses.
        command.add(Gradle.class.getPackageName() + ".BuildServer");
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }

    private static String open(String modulePackage) {
        return "--add-opens=" + modulePackage + "=ALL-UNNAMED";
    }

    /** How a build ended, and all that it printed. */
    public record Build(boolean succeeded, String output) {}
}
