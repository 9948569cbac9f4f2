package io.github.txweave.internal.classes;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Looks classes up by name, and remembers them. Safe for concurrent use. */
public final class ClassIndex {
    private final ClassSource source;
    private final Map<String, Optional<ClassSummary>> summaries = new ConcurrentHashMap<>();
    private final Map<String, String> unreadable = new ConcurrentHashMap<>();

    private final Map<String, Composition> compositions = new ConcurrentHashMap<>();

    public ClassIndex(ClassSource source) {
        this.source = source;
    }

    /** Adds a class that is already read. As on a class path, the first of a name wins. */
    public void define(ClassSummary type) {
        summaries.putIfAbsent(type.name(), Optional.of(type));
    }

    /** The class, or null when it is missing or unreadable: see {@link #whyAbsent}. */
    public @Nullable ClassSummary find(String name) {
        Optional<ClassSummary> known = summaries.get(name);
        if (known == null) {
            // Not computeIfAbsent: reading through a class loader may come back here.
            known = load(name);
            summaries.putIfAbsent(name, known);
        }
        return known.orElse(null);
    }

    /** Completes the sentence "NAME ...", for a class that {@link #find} does not have. */
    public String whyAbsent(String name) {
        String problem = unreadable.get(name);
        return problem == null ? "is not on the class path" : "cannot be read from the class path (" + problem + ")";
    }

    /** All that the class extends and implements, outside the {@link PlainPackages}. */
    public Supertypes supertypes(ClassSummary type) {
        Map<String, ClassSummary> found = new LinkedHashMap<>();
        Set<String> missing = new LinkedHashSet<>();
        collectSupertypes(type, new ArrayList<>(), found, missing);
        return new Supertypes(List.copyOf(found.values()), List.copyOf(missing));
    }

    /** What an annotation is composed of. Those of the {@link PlainPackages} are not looked into. */
    public Composition composition(String annotation) {
        Composition known = compositions.get(annotation);
        if (known == null) {
            // Annotations may annotate each other in a circle, so each one gets a search of its own.
            Set<String> names = new LinkedHashSet<>();
            List<String> missing = new ArrayList<>();
            for (Deque<String> open = new ArrayDeque<>(List.of(annotation)); !open.isEmpty(); ) {
                String name = open.remove();
                if (names.add(name) && !PlainPackages.contain(name)) {
                    ClassSummary type = find(name);
                    if (type == null) {
                        missing.add(name);
                    } else {
                        open.addAll(type.annotations());
                    }
                }
            }
            known = new Composition(List.copyOf(names), List.copyOf(missing));
            compositions.put(annotation, known);
        }
        return known;
    }

    /** The first of the annotations, or of those that they are composed of, that matches. */
    public @Nullable String findAnnotation(List<String> annotations, Predicate<String> wanted) {
        for (String annotation : annotations) {
            for (String name : composition(annotation).names()) {
                if (wanted.test(name)) {
                    return name;
                }
            }
        }
        return null;
    }

    private void collectSupertypes(
            ClassSummary type, List<String> path, Map<String, ClassSummary> found, Set<String> missing) {
        path.add(type.name());
        for (String name : type.directSupertypes()) {
            if (path.contains(name)) {
                throw new BadInputException(
                        Names.ofClass(name),
                        "is its own supertype, by way of " + type.displayName(),
                        "Class files from different builds are mixed: rebuild them all");
            }
            if (PlainPackages.contain(name) || found.containsKey(name)) {
                continue;
            }
            ClassSummary supertype = find(name);
            if (supertype == null) {
                missing.add(name);
            } else {
                found.put(name, supertype);
                collectSupertypes(supertype, path, found, missing);
            }
        }
        path.remove(path.size() - 1);
    }

    private Optional<ClassSummary> load(String name) {
        try {
            byte[] bytes = source.find(name);
            return bytes == null ? Optional.empty() : Optional.of(ClassFiles.summarize(bytes, name + ".class"));
        } catch (IOException | BadInputException failure) {
            unreadable.put(name, String.valueOf(failure.getMessage()));
            return Optional.empty();
        }
    }

    /**
     * A class's supertypes.
     *
     * @param found superclasses first, nearest first
     * @param missing the names that could not be looked up
     */
    public record Supertypes(List<ClassSummary> found, List<String> missing) {}

    /**
     * An annotation with those on it, and those on them.
     *
     * @param missing the ones among them that could not be looked up
     */
    public record Composition(List<String> names, List<String> missing) {}
}
