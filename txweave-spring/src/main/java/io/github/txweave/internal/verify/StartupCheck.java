package io.github.txweave.internal.verify;

import io.github.txweave.internal.binding.Settings;
import io.github.txweave.internal.format.AspectJWeaving;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.log.Reports;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds bean classes that were not woven and lose a transaction for it, as after an IDE build that skipped weaving. */
public final class StartupCheck {
    /** Where Maven, Gradle, IntelliJ and Eclipse put a module's classes. */
    private static final Pattern BUILD_OUTPUT = Pattern.compile(
            "file:.*/(target/(test-)?classes|build/classes/.+|out/(production|test)/.+|bin/(main|test))/");

    private final Settings.Verify mode;
    /** Without transaction management, no transaction can be lost. */
    private final boolean transactional;

    private final ClassLoader loader;
    private final Set<String> applicationSources = new HashSet<>();
    private final Set<String> applicationPackages = new HashSet<>();
    private final Suspects suspects = new Suspects();

    /** {@code anchors} are classes known to be the application's own, such as its configuration. */
    public StartupCheck(Settings.Verify mode, boolean transactional, ClassLoader loader, Collection<Class<?>> anchors) {
        this.transactional = transactional;
        this.mode = mode;
        this.loader = loader;
        anchors.forEach(anchor -> applicationSources.add(sourceOf(anchor)));
        anchors.forEach(anchor -> applicationPackages.add(anchor.getPackageName() + "."));
    }

    /** Throws or logs, as the mode says. Classes of libraries are only ever logged. */
    public void check(Collection<Class<?>> beanClasses) {
        check(beanClasses, false);
    }

    /** The one rule that cannot wait for the other beans. */
    public void checkFinal(Class<?> beanClass) {
        check(List.of(beanClass), true);
    }

    private void check(Collection<Class<?>> beanClasses, boolean finalClassesOnly) {
        if (mode == Settings.Verify.OFF) {
            return;
        }
        Map<String, Class<?>> unwoven = new HashMap<>();
        for (Class<?> beanClass : transactional ? beanClasses : List.<Class<?>>of()) {
            if (suspects.isSuspect(beanClass) && !AspectJWeaving.advisesAnyMethodOf(beanClass)) {
                // A class that the agent wove is still unwoven in its file.
                Suspects.relevantHierarchy(beanClass).stream()
                        .filter(type -> WovenClass.of(type) == null)
                        .forEach(type -> unwoven.put(type.getName(), type));
            }
        }
        Map<Class<?>, List<String>> faults = UnwovenSelections.in(beanClasses);
        if (!unwoven.isEmpty()) {
            analyse(beanClasses, finalClassesOnly)
                    .forEach((name, errors) -> Stream.ofNullable(unwoven.get(name))
                            .forEach(type -> faults.computeIfAbsent(type, key -> new ArrayList<>())
                                    .addAll(errors)));
        }
        List<String> own = new ArrayList<>();
        faults.forEach((type, errors) -> {
            if (isOwn(type)) {
                own.addAll(errors);
            } else if (applicationPackages.stream().anyMatch(type.getName()::startsWith)) {
                errors.forEach(error -> Reports.LOG.error("A module of this application is NOT WOVEN: " + sourceOf(type)
                        + ". " + error + " Add txweave's plugin to that module's build."));
            } else if (!finalClassesOnly || unwoven.containsValue(type)) {
                errors.forEach(error ->
                        Reports.LOG.warn("A library class is not woven, which txweave-agent could do. " + error));
            }
        });
        if (!own.isEmpty()) {
            UnwovenClassesException failure = new UnwovenClassesException(
                    "These classes are not woven, and lose transactions or other advice:\n  " + String.join("\n  ", own)
                            + "\n");
            if (mode == Settings.Verify.FAIL) {
                throw failure;
            }
            Reports.LOG.warn(failure.getMessage());
        }
    }

    /** For a bean that was created before txweave or any proxy could get to it. */
    public void reportTooEarly(String beanName, Class<?> beanClass) {
        if (mode != Settings.Verify.OFF
                && transactional
                && (WovenHierarchy.of(beanClass) != null || suspects.isSuspect(beanClass))) {
            Reports.LOG.warn("The bean '" + beanName + "' (" + beanClass.getName()
                    + ") is transactional, but was created too early to be"
                    + " post-processed, so it runs without transactions. Let the post-processor that needs it fetch it later,"
                    + " through an ObjectProvider, and declare post-processors in static @Bean methods.");
        }
    }

    private Map<String, List<String>> analyse(Collection<Class<?>> beanClasses, boolean finalClassesOnly) {
        try {
            return LostTransactions.in(beanClasses, loader, finalClassesOnly);
        } catch (RuntimeException failure) {
            // A class that the checker cannot follow is no reason to stop an application.
            Reports.LOG.warn("The start-up check could not run. Set txweave.verify=off to skip it.", failure);
            return Map.of();
        }
    }

    /** Beside the application's configuration, or in the build output of another of its modules. */
    private boolean isOwn(Class<?> type) {
        String source = sourceOf(type);
        return applicationSources.contains(source)
                || BUILD_OUTPUT.matcher(source).matches();
    }

    private static String sourceOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null ? "" : String.valueOf(source.getLocation());
    }
}
