package io.github.txweave.internal.classes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Tells which annotations declare a transaction, directly or by composition. Safe for concurrent use. */
public final class TransactionAnnotations {
    public static final String SPRING = "org/springframework/transaction/annotation/Transactional";

    /** All that some Spring version reads. Which of them count is for the application's Spring to say. */
    public static final Set<String> KNOWN = Set.of(
            SPRING,
            "jakarta/transaction/Transactional",
            "jakarta/ejb/TransactionAttribute",
            "javax/transaction/Transactional",
            "javax/ejb/TransactionAttribute");

    private final ClassIndex index;
    private final Map<String, Meaning> meanings = new ConcurrentHashMap<>();

    public TransactionAnnotations(ClassIndex index) {
        this.index = index;
    }

    public boolean anyTransactional(List<String> annotations) {
        for (String annotation : annotations) {
            if (meaning(annotation).transactional()) {
                return true;
            }
        }
        return false;
    }

    /** The annotations among these, or on these, that cannot be looked up and so might be transactional. */
    public List<String> missing(List<String> annotations) {
        List<String> missing = new ArrayList<>();
        for (String annotation : annotations) {
            missing.addAll(meaning(annotation).missing());
        }
        return missing;
    }

    private Meaning meaning(String annotation) {
        Meaning meaning = meanings.get(annotation);
        if (meaning == null) {
            meaning = search(annotation);
            meanings.put(annotation, meaning);
        }
        return meaning;
    }

    /** Annotations may annotate each other in a circle, so each one gets a search of its own. */
    private Meaning search(String annotation) {
        List<String> missing = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(annotation));
        while (!open.isEmpty()) {
            String name = open.remove();
            if (KNOWN.contains(name)) {
                return new Meaning(true, List.of());
            }
            if (seen.add(name) && !PlainPackages.contain(name)) {
                ClassSummary type = index.find(name);
                if (type == null) {
                    missing.add(name);
                } else {
                    open.addAll(type.annotations());
                }
            }
        }
        return new Meaning(false, List.copyOf(missing));
    }

    private record Meaning(boolean transactional, List<String> missing) {}
}
