package io.github.txweave.internal.maven;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.report.Subject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.jspecify.annotations.Nullable;

/** What {@code check} and {@code impact} share. */
public abstract class AbstractInspectionMojo extends AbstractMojo {
    private static final String CLASS_PATH = "classPath";
    private static final String SPRING_VERSION = "springVersion";

    /** Skips the goal. */
    @Parameter(property = "txweave.skip", defaultValue = "false")
    private boolean skip;

    /** The major Spring Framework version, which decides what a proxy reaches. Detected unless given. */
    @Parameter(property = "txweave.springVersion")
    private @Nullable String springVersion;

    @Parameter(defaultValue = "${project.compileClasspathElements}", readonly = true)
    private List<String> compileClassPath = new ArrayList<>();

    @Parameter(defaultValue = "${project.runtimeClasspathElements}", readonly = true)
    private List<String> runtimeClassPath = new ArrayList<>();

    @Parameter(defaultValue = "${project}", readonly = true)
    private @Nullable MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true)
    private @Nullable MavenSession session;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true)
    private @Nullable MojoExecution execution;

    /** This module's settings for the goal, or null to leave it out. */
    abstract @Nullable Map<String, String> settings();

    /** Returns why the build is to fail, if it is. */
    abstract List<String> inspect(Inspection inspection, Map<MavenProject, Map<String, String>> modules);

    @Override
    public void execute() throws MojoFailureException {
        Reactor reactor = new Reactor(requireNonNull(session), requireNonNull(execution));
        List<String> failures = new ArrayList<>();
        try {
            Map<String, String> own = ownSettings();
            List<Map<MavenProject, Map<String, String>>> groups = reactor.arrive(requireNonNull(project), own);
            if (groups.isEmpty() && !own.isEmpty()) {
                getLog().info("Left until the last module, so that callers in all of them are seen");
            }
            for (Map<MavenProject, Map<String, String>> modules : groups) {
                try (Inspection inspection =
                        Inspection.open(subjectOf(modules, reactor), Progress.NONE, getLog()::warn)) {
                    failures.addAll(inspect(inspection, modules));
                }
            }
        } catch (BadInputException refused) {
            throw new MojoFailureException(refused.getMessage(), refused);
        }
        if (!failures.isEmpty()) {
            throw new MojoFailureException(String.join("\n", failures));
        }
    }

    static Path outputOf(MavenProject module) {
        return Path.of(module.getBuild().getOutputDirectory());
    }

    /** Empty for a module that is left out. */
    private Map<String, String> ownSettings() {
        MavenProject module = requireNonNull(project);
        Map<String, String> ofGoal = skip ? null : settings();
        if (ofGoal == null || module.getPackaging().equals("pom")) {
            getLog().info("Skipped");
            return Map.of();
        }
        // With sources and no classes it is not compiled, which the analysis refuses.
        if (!has(outputOf(module), ".*\\.class")
                && module.getCompileSourceRoots().stream()
                        .noneMatch(root -> has(Path.of(root), "(?!(package|module)-info).*\\.(java|kt)"))) {
            getLog().info("No classes to check");
            return Map.of();
        }
        if (!has(outputOf(module), ".*\\.class")) {
            throw new BadInputException(
                    outputOf(module), "no class files found", "Compile first, as in mvn compile txweave:check");
        }
        Map<String, String> settings = new HashMap<>(ofGoal);
        settings.put(
                CLASS_PATH,
                String.join(File.pathSeparator, compileClassPath)
                        + File.pathSeparator
                        + String.join(File.pathSeparator, runtimeClassPath));
        settings.put(SPRING_VERSION, Objects.toString(springVersion, ""));
        return settings;
    }

    private Subject subjectOf(Map<MavenProject, Map<String, String>> modules, Reactor reactor) {
        Map<Path, NamePatterns> woven = new HashMap<>();
        for (MavenProject module : modules.keySet()) {
            reactor.executionsIn(module, "weave")
                    .map(weave -> (Xpp3Dom) weave.getConfiguration())
                    .filter(configuration ->
                            !valuesOf(module, configuration, "skip").contains("true"))
                    .forEach(configuration -> woven.put(
                            outputOf(module),
                            new NamePatterns(
                                    valuesOf(module, configuration, "includes"),
                                    valuesOf(module, configuration, "excludes"))));
        }
        return new Subject(
                modules.keySet().stream().map(AbstractInspectionMojo::outputOf).toList(),
                modules.values().stream()
                        .flatMap(settings ->
                                Stream.of(settings.getOrDefault(CLASS_PATH, "").split(File.pathSeparator, -1)))
                        .filter(element -> !element.isEmpty())
                        .distinct()
                        .map(Path::of)
                        .toList(),
                modules.values().stream()
                        .map(settings -> settings.getOrDefault(SPRING_VERSION, ""))
                        .filter(version -> !version.isEmpty())
                        .findFirst()
                        .orElse(null),
                List.of(),
                modules.keySet().stream()
                        .flatMap(module -> module.getCompileSourceRoots().stream())
                        .map(Path::of)
                        .toList(),
                woven);
    }

    /** A parameter of the weave goal, from its configuration or else from its property. */
    private List<String> valuesOf(MavenProject module, @Nullable Xpp3Dom configuration, String name) {
        Xpp3Dom element = configuration == null ? null : configuration.getChild(name);
        String property = "txweave." + name;
        Stream<String> values = element == null
                ? Stream.of(requireNonNull(session)
                        .getUserProperties()
                        .getProperty(property, module.getProperties().getProperty(property)))
                : Stream.concat(Stream.of(element), Stream.of(element.getChildren()))
                        .map(Xpp3Dom::getValue);
        return values.filter(Objects::nonNull).toList();
    }

    private static boolean has(Path folder, String fileName) {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        try (Stream<Path> files = Files.walk(folder)) {
            return files.anyMatch(file -> String.valueOf(file.getFileName()).matches(fileName));
        } catch (IOException failure) {
            throw BadInputException.unreadable(folder, failure);
        }
    }
}
