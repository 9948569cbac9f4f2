package io.github.txweave.internal.files;

import io.github.txweave.internal.classes.NamePatterns;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells the application's own modules from the other libraries in a war or Boot jar. */
final class Modules {
    private static final Pattern MAVEN_GROUP = Pattern.compile("META-INF/maven/([^/]+)/[^/]+/pom\\.xml");

    private final NamePatterns patterns;
    private final Set<String> groups;

    /** Without patterns, a module shares the application's root package or its Maven group. */
    Modules(Input application, List<String> classNames, List<String> given) {
        String root = rootPackage(application, classNames);
        this.patterns =
                new NamePatterns(!given.isEmpty() ? given : List.of(root.isEmpty() ? "-" : root + "/**"), List.of());
        this.groups = given.isEmpty() ? groupsOf(application) : Set.of();
    }

    boolean contain(Input library) {
        if (library.entries().stream().anyMatch(entry -> entry.startsWith("io/github/txweave/internal/"))) {
            return false;
        }
        return !Collections.disjoint(groups, groupsOf(library))
                || library.classEntries().stream()
                        .anyMatch(entry -> patterns.selects(entry.replaceFirst("\\.class$", "")));
    }

    /** An attribute of the input's manifest; empty when there is none. */
    static String manifestValue(byte @Nullable [] manifest, String name) {
        try {
            return manifest == null
                    ? ""
                    : Objects.toString(
                            new Manifest(new ByteArrayInputStream(manifest))
                                    .getMainAttributes()
                                    .getValue(name),
                            "");
        } catch (IOException | IllegalArgumentException malformed) {
            return "";
        }
    }

    /** That of the Start-Class, or else the one that all its classes share. One segment, such as com, is none. */
    private static String rootPackage(Input application, List<String> classNames) {
        String start = manifestValue(application.manifest(), "Start-Class").replace('.', '/');
        String common = start.isEmpty() && !classNames.isEmpty() ? classNames.get(0) : start;
        common = parentOf(common);
        for (String name : start.isEmpty() ? classNames : List.<String>of()) {
            while (!common.isEmpty() && !name.startsWith(common + "/")) {
                common = parentOf(common);
            }
        }
        return common.matches("com|org|net|io|de|cn|org/apache|(io|com)/github") ? "" : common;
    }

    private static String parentOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }

    private static Set<String> groupsOf(Input input) {
        return input.entries().stream()
                .map(MAVEN_GROUP::matcher)
                .filter(Matcher::matches)
                .map(pom -> pom.group(1))
                .collect(Collectors.toSet());
    }
}
