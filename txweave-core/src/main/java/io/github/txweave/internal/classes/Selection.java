package io.github.txweave.internal.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;

/** Tells which methods {@code @InterceptSelfCalls} selects. Safe for concurrent use. */
public final class Selection {
    public static final String ANNOTATION = "io/github/txweave/InterceptSelfCalls";
    public static final String VALIDATED = "org/springframework/validation/annotation/Validated";

    private final ClassIndex index;

    public Selection(ClassIndex index) {
        this.index = index;
    }

    /** Whether an {@code @InterceptSelfCalls} without a list stands for the annotation. */
    public static boolean isKnown(String annotation) {
        return TransactionAnnotations.KNOWN.contains(annotation) || Advice.of(annotation) != null;
    }

    /** These count on a method or its parameters, in a class that is {@link #VALIDATED}. */
    public static boolean isConstraint(String annotation) {
        return annotation.startsWith("jakarta/validation/")
                || annotation.startsWith("javax/validation/")
                || annotation.startsWith("org/hibernate/validator/constraints/");
    }

    public boolean selects(ClassSummary type, MethodSummary method, List<ClassSummary> supertypes) {
        List<String> carried = new ArrayList<>(method.annotations());
        List<String> onParameters = new ArrayList<>(method.parameterAnnotations());
        for (ClassSummary supertype : supertypes) {
            for (MethodSummary inherited : supertype.methods()) {
                if (overrides(type, method, inherited)) {
                    carried.addAll(inherited.annotations());
                    onParameters.addAll(inherited.parameterAnnotations());
                }
            }
        }
        if (carried.isEmpty() && onParameters.isEmpty()) {
            return false;
        }
        if (index.findAnnotation(carried, ANNOTATION::equals) != null) {
            return true;
        }
        List<ClassSummary> hierarchy =
                Stream.concat(Stream.of(type), supertypes.stream()).toList();
        onParameters.addAll(carried);
        boolean validated = index.findAnnotation(onParameters, Selection::isConstraint) != null
                && hierarchy.stream()
                        .anyMatch(each -> index.findAnnotation(each.annotations(), VALIDATED::equals) != null);
        return Stream.concat(hierarchy.stream(), packagesOf(type))
                .filter(scope -> scope.annotations().contains(ANNOTATION))
                .map(ClassSummary::listed)
                .anyMatch(listed -> listed.isEmpty()
                        ? validated || index.findAnnotation(carried, Selection::isKnown) != null
                        : index.findAnnotation(carried, listed::contains) != null);
    }

    /** Its own package and those around it, as far as they have annotations. */
    private Stream<ClassSummary> packagesOf(ClassSummary type) {
        String name = type.name();
        return IntStream.range(0, name.length())
                .filter(i -> name.charAt(i) == '/')
                .mapToObj(i -> index.find(name.substring(0, i) + "/package-info"))
                .filter(Objects::nonNull);
    }

    private static boolean overrides(ClassSummary type, MethodSummary method, MethodSummary inherited) {
        return method.mayOverride(inherited)
                && (method.descriptor().equals(inherited.descriptor())
                        || type.methods().stream()
                                .anyMatch(bridge -> bridge.is(Opcodes.ACC_BRIDGE)
                                        && bridge.key().equals(inherited.key())));
    }
}
