package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.weave.Weaver;
import io.github.txweave.internal.weave.WovenFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Weaves folders and archives: the whole job of the command line and the Maven plugin. */
public final class WeaveRun implements AutoCloseable {
    /** How the warning about a pattern that matches nothing begins. */
    public static final String IDLE_PATTERN = "The pattern ";

    private final Application application;
    private final Map<Input, Map<String, UnaryOperator<byte[]>>> replacements = new HashMap<>();
    private boolean meetsJacoco;
    private int methodsWoven;
    private int classesWoven;
    private int classesAlreadyWoven;

    private WeaveRun(Application application) {
        this.application = application;
    }

    /** Reads everything and decides what to weave. Nothing is written before {@link #write}. */
    public static WeaveRun plan(
            List<Path> paths, List<Path> classPath, NamePatterns patterns, Consumer<String> warnings) {
        return plan(paths, classPath, List.of(), patterns, warnings);
    }

    /** {@code modules} choose the libraries in a war or Boot jar that are woven too. */
    public static WeaveRun plan(
            List<Path> paths,
            List<Path> classPath,
            List<String> modules,
            NamePatterns patterns,
            Consumer<String> warnings) {
        WeaveRun run = new WeaveRun(Application.open(paths, classPath, modules, warnings));
        try {
            run.planClasses(patterns, warnings);
            return run;
        } catch (RuntimeException failure) {
            run.close();
            throw failure;
        }
    }

    public void requireClasses() {
        application.requireClasses();
    }

    /** Whether a class that is to change has the probes of JaCoCo's offline instrumentation. */
    public boolean meetsJacoco() {
        return meetsJacoco;
    }

    /** Whether some class calls txweave-spring once woven, and the class path does not have it. */
    public boolean lacksRuntime() {
        return classesWoven + classesAlreadyWoven > 0 && application.index().find(WovenFormat.RUNTIME) == null;
    }

    /**
     * Writes the woven classes, all or none, and returns the summary line.
     *
     * @param output where a woven copy of the only input goes, or null to weave in place
     */
    public String write(@Nullable Path output) {
        String libraries = application.describeLibraries();
        for (Application.Part module : application.modules()) {
            Map<String, UnaryOperator<byte[]>> inside = replacements.get(module.input());
            if (inside != null) {
                replacements
                        .computeIfAbsent(module.outer(), outer -> new HashMap<>())
                        .put(module.entry(), old -> module.input().rewrite(inside));
            }
        }
        try (Staging staging = new Staging()) {
            for (Input input : application.inputs()) {
                input.stage(replacements.getOrDefault(input, Map.of()), output, staging);
            }
            // Windows cannot replace an archive that is open.
            application.close();
            staging.commit();
        }
        return "Wove " + Names.count(methodsWoven, "method", "methods") + " in " + classesWoven + " of "
                + Names.count(application.classes().size(), "class", "classes")
                + (classesAlreadyWoven == 0 ? "" : " (" + classesAlreadyWoven + " already woven)") + libraries;
    }

    @Override
    public void close() {
        application.close();
    }

    private void planClasses(NamePatterns patterns, Consumer<String> warnings) {
        List<Application.ClassEntry> selected = new ArrayList<>();
        Set<String> names = new HashSet<>();
        for (Application.ClassEntry candidate : application.classes()) {
            ClassSummary type = candidate.summary();
            if (patterns.selects(type.name())) {
                selected.add(candidate);
                names.add(type.name());
            } else if (patterns.excludes(type.name()) && WovenFormat.versionOf(type) > 0) {
                warnings.accept(type.displayName() + " is excluded, but an earlier build wove it."
                        + " Clean the build output to get it back unwoven.");
            }
        }
        List<String> all = application.classes().stream()
                .map(entry -> entry.summary().name())
                .toList();
        patterns.unmatched(all)
                .forEach(pattern -> warnings.accept(IDLE_PATTERN + pattern
                        + " matches no class here. Write it as in com.acme.** or com.acme.Orders."));
        List<String> missingTypes = new ArrayList<>();
        Weaver weaver = new Weaver(application.index(), warnings, missingTypes::add);
        selected.forEach(entry -> weaver.survey(entry.summary(), names::contains));
        for (Application.ClassEntry entry : selected) {
            Weaver.Plan plan = weaver.plan(entry.summary());
            if (plan.changes()) {
                classesWoven++;
                meetsJacoco |= entry.summary().methods().stream()
                        .anyMatch(method -> method.name().equals("$jacocoInit"));
                methodsWoven += plan.methods().size();
                replacements
                        .computeIfAbsent(entry.input(), input -> new HashMap<>())
                        .put(entry.entry(), bytes -> plan.apply(bytes, entry.location()));
            } else if (!plan.methods().isEmpty()) {
                classesAlreadyWoven++;
            }
        }
        if (missingTypes.size() > 1) {
            warnings.accept(missingTypes.size()
                    + " supertypes and annotations are missing, so transactions that they declare would be missed."
                    + " Give the application's class path. The first: " + missingTypes.get(0));
        } else {
            missingTypes.forEach(warnings);
        }
    }
}
