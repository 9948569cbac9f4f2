package io.github.txweave.internal.weave;

import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Names;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Reports what the weaver cannot see or do, once for each cause. Safe for concurrent use. */
final class Warnings {
    private final ClassIndex index;
    private final Consumer<String> sink;
    private final Consumer<String> missingTypeSink;
    private final Set<String> reported = ConcurrentHashMap.newKeySet();

    Warnings(ClassIndex index, Consumer<String> sink, Consumer<String> missingTypeSink) {
        this.index = index;
        this.sink = sink;
        this.missingTypeSink = missingTypeSink;
    }

    void missingSupertype(String missing, ClassSummary subtype) {
        reportMissing(missing, "a supertype of " + subtype.displayName(), "a transaction that it declares");
    }

    void missingAnnotation(String missing, String annotated) {
        reportMissing(missing, "an annotation on " + annotated, "a @Transactional that it is composed of");
    }

    void notWoven(String method, String reason, String remedy) {
        if (reported.add(method)) {
            sink.accept(method + " is not woven, so only calls through the proxy get its transaction: " + reason + ". "
                    + remedy + ".");
        }
    }

    private void reportMissing(String missing, String role, String hidden) {
        if (reported.add(missing)) {
            missingTypeSink.accept(Names.ofClass(missing) + ", " + role + ", " + index.whyAbsent(missing) + ", so "
                    + hidden + " would be missed. Add it to the class path used for weaving.");
        }
    }
}
