package io.github.txweave.internal.weave;

import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.MethodSummary;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;

/**
 * Finds methods that are transactional only because a subclass offers them as its implementation of an interface:
 * {@code class Sub extends Base implements Api}, with the annotation in Api and the code in Base. Nothing in Base shows
 * this, so it takes a look at all classes first.
 */
final class InheritedImplementations {
    private final ClassIndex index;
    private final TransactionAnnotations annotations;

    InheritedImplementations(ClassIndex index, TransactionAnnotations annotations) {
        this.index = index;
        this.annotations = annotations;
    }

    List<Implementation> of(ClassSummary type) {
        if (type.isInterface() || type.interfaces().isEmpty() || type.isGeneratedProxy()) {
            return List.of();
        }
        List<ClassSummary> supertypes = index.supertypes(type).found();
        List<Implementation> found = new ArrayList<>();
        for (ClassSummary api : supertypes) {
            if (!api.isInterface()) {
                continue;
            }
            boolean blanket = annotations.anyTransactional(api.annotations());
            for (MethodSummary declared : api.methods()) {
                if ((blanket || annotations.anyTransactional(declared.annotations()))
                        && !declaresExactly(type, declared)) {
                    collect(declared, api, supertypes, found);
                }
            }
        }
        return found;
    }

    private void collect(
            MethodSummary declared, ClassSummary api, List<ClassSummary> supertypes, List<Implementation> found) {
        for (ClassSummary superclass : supertypes) {
            if (superclass.isInterface() || index.supertypes(superclass).found().contains(api)) {
                return;
            }
            for (MethodSummary method : superclass.methods()) {
                if (method.mayOverride(declared) && !method.is(Opcodes.ACC_ABSTRACT)) {
                    found.add(new Implementation(superclass, method, api));
                }
            }
            if (declaresExactly(superclass, declared)) {
                return;
            }
        }
    }

    private static boolean declaresExactly(ClassSummary type, MethodSummary declared) {
        for (MethodSummary method : type.methods()) {
            if (method.isVirtual() && method.key().equals(declared.key())) {
                return true;
            }
        }
        return false;
    }

    record Implementation(ClassSummary owner, MethodSummary method, ClassSummary api) {}
}
