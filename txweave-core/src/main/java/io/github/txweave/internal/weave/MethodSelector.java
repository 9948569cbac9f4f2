package io.github.txweave.internal.weave;

import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Kotlin;
import io.github.txweave.internal.classes.MethodSummary;
import io.github.txweave.internal.classes.Selection;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;

/**
 * Chooses the methods that could be transactional, or that {@code @InterceptSelfCalls} selects. Too many does no harm, since Spring decides at run time; too few
 * loses transactions.
 */
final class MethodSelector {
    private final ClassIndex index;
    private final TransactionAnnotations annotations;
    private final Selection selection;
    private final Warnings warnings;

    MethodSelector(ClassIndex index, TransactionAnnotations annotations, Warnings warnings) {
        this.index = index;
        this.selection = new Selection(index);
        this.annotations = annotations;
        this.warnings = warnings;
    }

    /**
     * The keys of the methods to weave.
     *
     * @param demanded keys of methods that are transactional only in some subclass
     */
    Set<String> select(ClassSummary type, Set<String> demanded) {
        if (type.isGeneratedProxy()) {
            return Set.of();
        }
        ClassIndex.Supertypes supertypes = index.supertypes(type);
        List<ClassSummary> hierarchy = new ArrayList<>(List.of(type));
        hierarchy.addAll(supertypes.found());
        boolean blanket = false;
        for (ClassSummary member : hierarchy) {
            blanket |= annotations.anyTransactional(member.annotations());
        }

        Set<String> selected = new LinkedHashSet<>();
        boolean undecided = false;
        for (MethodSummary method : type.methods()) {
            if (!method.isSourceMethod() || method.is(Opcodes.ACC_ABSTRACT) || Kotlin.isForwarder(type, method)) {
                continue;
            }
            boolean inherits = method.isVirtual() && !method.isOfObject();
            if ((inherits && (blanket || demanded.contains(method.key())))
                    || isDeclaredTransactional(type, method, supertypes.found())
                    || selection.selects(type, method, supertypes.found())) {
                if (canWeave(type, method)) {
                    selected.add(method.key());
                }
            } else {
                undecided |= inherits;
            }
        }
        if (undecided) {
            supertypes.missing().forEach(missing -> warnings.missingSupertype(missing, type));
            for (ClassSummary member : hierarchy) {
                for (String missing : annotations.missing(member.annotations())) {
                    warnings.missingAnnotation(missing, member.displayName());
                }
            }
        }
        return selected;
    }

    private boolean isDeclaredTransactional(ClassSummary type, MethodSummary method, List<ClassSummary> supertypes) {
        if (isAnnotated(type, method)) {
            return true;
        }
        for (ClassSummary supertype : supertypes) {
            for (MethodSummary inherited : supertype.methods()) {
                if (!inherited.annotations().isEmpty()
                        && method.mayOverride(inherited)
                        && isAnnotated(supertype, inherited)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean isAnnotated(ClassSummary type, MethodSummary method) {
        if (annotations.anyTransactional(method.annotations())) {
            return true;
        }
        for (String missing : annotations.missing(method.annotations())) {
            warnings.missingAnnotation(missing, type.displayName(method));
        }
        return false;
    }

    private boolean canWeave(ClassSummary type, MethodSummary method) {
        if (method.is(Opcodes.ACC_NATIVE)) {
            warnings.notWoven(type.displayName(method), "it is native", "Annotate a Java method that calls it");
        } else if (Kotlin.isSuspend(type, method)) {
            warnings.notWoven(
                    type.displayName(method),
                    "it is a suspend function, which is entered again each time it resumes",
                    "Call it from another bean, or use TransactionalOperator");
        } else if (type.version() < Opcodes.V1_8) {
            warnings.notWoven(type.displayName(method), "its class is older than Java 8", "Compile with --release 8");
        } else {
            return true;
        }
        return false;
    }
}
