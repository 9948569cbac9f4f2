package gradlebuilds.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.List;
import org.gradle.api.internal.file.FileCollectionFactory;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.logging.configuration.ConsoleOutput;
import org.gradle.cli.CommandLineParser;
import org.gradle.initialization.DefaultBuildCancellationToken;
import org.gradle.initialization.DefaultBuildRequestContext;
import org.gradle.initialization.DefaultBuildRequestMetaData;
import org.gradle.initialization.NoOpBuildEventConsumer;
import org.gradle.initialization.layout.BuildLayoutFactory;
import org.gradle.internal.buildprocess.BuildProcessState;
import org.gradle.internal.classpath.ClassPath;
import org.gradle.internal.instrumentation.agent.AgentStatus;
import org.gradle.internal.logging.LoggingManagerInternal;
import org.gradle.internal.logging.services.LoggingServiceRegistry;
import org.gradle.internal.nativeintegration.services.NativeServices;
import org.gradle.internal.service.ServiceRegistry;
import org.gradle.launcher.cli.BuildEnvironmentConfigurationConverter;
import org.gradle.launcher.exec.BuildExecutor;
import org.gradle.launcher.exec.DefaultBuildActionParameters;
import org.gradle.tooling.internal.provider.action.ExecuteBuildAction;

/**
 * Does a daemon's job: runs one build after another in a JVM that stays warm. Each line of the input has the arguments
 * of a build, with tabs between them. The build's output follows, and then {@link #END} and whether it succeeded.
 */
final class BuildServer {
    static final String END = "\0succeeded: ";

    private BuildServer() {}

    public static void main(String[] arguments) throws IOException {
        // Gradle replaces the standard streams.
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        PrintStream replies = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);

        NativeServices.initializeOnDaemon(
                new File(System.getProperty("gradle.user.home")), NativeServices.NativeServicesMode.ENABLED);
        ServiceRegistry logging = LoggingServiceRegistry.newCommandLineProcessLogging();
        LoggingManagerInternal log =
                logging.getFactory(LoggingManagerInternal.class).create();
        log.setLevelInternal(LogLevel.LIFECYCLE).start();
        log.attachConsole(replies, replies, ConsoleOutput.Plain);
        try (BuildProcessState gradle = new BuildProcessState(
                true, AgentStatus.disabled(), ClassPath.EMPTY, logging, NativeServices.getInstance())) {
            for (String line = requests.readLine(); line != null; line = requests.readLine()) {
                boolean succeeded = build(gradle.getServices(), List.of(line.split("\t", -1)));
                log.flush();
                replies.println("\n" + END + succeeded);
            }
        } catch (RuntimeException | Error crash) {
            crash.printStackTrace(replies);
        }
        System.exit(0);
    }

    private static boolean build(ServiceRegistry gradle, List<String> arguments) {
        var converter = new BuildEnvironmentConfigurationConverter(
                new BuildLayoutFactory(), gradle.get(FileCollectionFactory.class));
        CommandLineParser parser = new CommandLineParser();
        converter.configure(parser);
        File here = new File("").getAbsoluteFile();
        var action = new ExecuteBuildAction(
                converter.convertParameters(parser.parse(arguments), here).getStartParameter());
        var environment = new DefaultBuildActionParameters(
                System.getProperties(), System.getenv(), here, LogLevel.LIFECYCLE, false, ClassPath.EMPTY);
        var context = new DefaultBuildRequestContext(
                new DefaultBuildRequestMetaData(System.currentTimeMillis()),
                new DefaultBuildCancellationToken(),
                new NoOpBuildEventConsumer());
        return !gradle.get(BuildExecutor.class)
                .execute(action, environment, context)
                .hasFailure();
    }
}
