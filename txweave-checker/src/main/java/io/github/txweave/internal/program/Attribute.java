package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The transaction that an annotation declares.
 *
 * @param annotation the internal name of the annotation that Spring reads
 * @param values as written, by the names of Spring's annotation
 * @param origin the class or method that carries it
 */
public record Attribute(String annotation, SortedMap<String, Object> values, String origin, boolean onClass) {
    private static final String IN_CODE = "a transaction callback";
    private static final String BY_HAND = "a transaction manager";

    /** The transaction around a callback, with the settings that are known. */
    public static Attribute inCode(SortedMap<String, Object> values) {
        return new Attribute(TransactionAnnotations.SPRING, values, IN_CODE, false);
    }

    /** A transaction that code begins and ends by hand. */
    public static Attribute byHand(SortedMap<String, Object> values) {
        return new Attribute(TransactionAnnotations.SPRING, values, BY_HAND, false);
    }

    /** A template rolls back for whatever its callback throws. */
    public boolean isAroundACallback() {
        return origin.equals(IN_CODE);
    }

    public boolean isInCode() {
        return isAroundACallback() || origin.equals(BY_HAND);
    }

    /** Null for the database's default. */
    public @Nullable String isolation() {
        Object level = values.get("isolation");
        return level == null || level.equals("DEFAULT") ? null : level.toString();
    }

    /** Whether a call under it takes part in the open transaction, so that its failure dooms that one. */
    public boolean joins(Attribute open) {
        return propagation().joins() && (isInCode() || open.isInCode() || !differsInManager(open));
    }

    public Propagation propagation() {
        Object name = values.get("propagation");
        return Arrays.stream(Propagation.values())
                .filter(known -> known.name().equals(name))
                .findFirst()
                .orElse(Propagation.REQUIRED);
    }

    public boolean readOnly() {
        return Boolean.TRUE.equals(values.get("readOnly"));
    }

    /** Empty for the default manager. */
    public String manager() {
        return String.valueOf(values.getOrDefault("transactionManager", ""));
    }

    /** Whether the two may name different managers. The default one is usually called transactionManager. */
    public boolean differsInManager(Attribute other) {
        return !manager()
                .replaceFirst("^transactionManager$", "")
                .equals(other.manager().replaceFirst("^transactionManager$", ""));
    }

    /**
     * What an explicit rule says about an exception, or null when none matches. The rule nearest to it wins.
     *
     * @param lineage the exception's class, then its supertypes
     */
    public @Nullable Boolean ruleFor(Collection<String> lineage) {
        for (String type : lineage) {
            if (matches("rollbackFor", type) || matches("noRollbackFor", type)) {
                return matches("rollbackFor", type);
            }
        }
        return null;
    }

    public boolean hasSameRollbackRules(Attribute other) {
        return Stream.of("rollbackFor", "rollbackForClassName", "noRollbackFor", "noRollbackForClassName")
                .allMatch(rule -> list(rule).equals(other.list(rule)));
    }

    /** As in source, for example {@code @Transactional(propagation = REQUIRES_NEW)}. */
    public String declaration() {
        String name = annotation.equals(TransactionAnnotations.SPRING) ? "Transactional" : Names.ofClass(annotation);
        return values.isEmpty()
                ? "@" + name
                : values.entrySet().stream()
                        .map(entry -> entry.getKey() + " = "
                                + String.valueOf(entry.getValue()).replaceAll("[\\w/]+/", ""))
                        .collect(Collectors.joining(", ", "@" + name + "(", ")"));
    }

    private boolean matches(String rule, String type) {
        return list(rule).contains(type)
                || list(rule + "ClassName").stream()
                        .anyMatch(part -> Names.ofClass(type).contains(part.toString()));
    }

    private List<?> list(String name) {
        return values.get(name) instanceof List<?> list ? list : List.of();
    }
}
