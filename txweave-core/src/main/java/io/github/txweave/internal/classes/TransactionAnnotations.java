package io.github.txweave.internal.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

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

    public TransactionAnnotations(ClassIndex index) {
        this.index = index;
    }

    public boolean anyTransactional(List<String> annotations) {
        return index.findAnnotation(annotations, KNOWN::contains) != null;
    }

    /** The annotations among these, or on these, that cannot be looked up and so might be transactional. */
    public List<String> missing(List<String> annotations) {
        List<String> missing = new ArrayList<>();
        for (String annotation : annotations) {
            if (!anyTransactional(List.of(annotation))) {
                missing.addAll(index.composition(annotation).missing());
            }
        }
        return missing;
    }
}
