package io.github.txweave.internal.weave;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The engine behind every way of weaving. Deterministic, idempotent, and safe for concurrent use. */
public final class Weaver {
    private final Warnings warnings;
    private final MethodSelector selector;
    private final InheritedImplementations inherited;
    private final Map<String, Set<String>> demanded = new ConcurrentHashMap<>();

    /** The warnings are whole sentences, each given once. */
    public Weaver(ClassIndex index, Consumer<String> warningSink) {
        this(index, warningSink, warningSink);
    }

    /** {@code missingTypeSink} gets the warnings about an incomplete class path, and {@code warningSink} the rest. */
    public Weaver(ClassIndex index, Consumer<String> warningSink, Consumer<String> missingTypeSink) {
        TransactionAnnotations annotations = new TransactionAnnotations(index);
        this.warnings = new Warnings(index, warningSink, missingTypeSink);
        this.selector = new MethodSelector(index, annotations, warnings);
        this.inherited = new InheritedImplementations(index, annotations);
    }

    /**
     * Notes what a class needs woven in its superclasses. Call it for all classes before planning any.
     *
     * @param willBePlanned whether the class of that name is among those about to be woven
     */
    public void survey(ClassSummary type, Predicate<String> willBePlanned) {
        for (InheritedImplementations.Implementation found : inherited.of(type)) {
            ClassSummary owner = found.owner();
            if (willBePlanned.test(owner.name())) {
                demanded.computeIfAbsent(owner.name(), name -> ConcurrentHashMap.newKeySet())
                        .add(found.method().key());
            } else if (!WovenFormat.wovenMethods(owner).contains(found.method().key())) {
                warnings.notWoven(
                        owner.displayName(found.method()),
                        type.displayName() + " inherits it as its implementation of "
                                + found.api().displayName() + ", but its own class is not being woven for that",
                        "Override it in " + type.displayName());
            }
        }
    }

    public Plan plan(ClassSummary type) {
        int format = WovenFormat.versionOf(type);
        if (format > WovenFormat.VERSION) {
            throw new BadInputException(
                    type.displayName(),
                    "is woven in format " + format + ", and this txweave knows none after " + WovenFormat.VERSION,
                    "Upgrade txweave, or compile the class again");
        }
        // What is woven stays woven: an earlier run may have seen more of the class path than this one.
        Set<String> methods = WovenFormat.wovenMethods(type);
        boolean changes = methods.addAll(selector.select(type, demanded.getOrDefault(type.name(), Set.of())));
        return new Plan(Set.copyOf(methods), changes);
    }

    /**
     * What to do with one class.
     *
     * @param methods the keys of all methods that are woven afterwards
     * @param changes false when there is nothing to weave, or it is all woven already
     */
    public record Plan(Set<String> methods, boolean changes) {
        /**
         * The woven class; the very same array when nothing changes.
         *
         * @param where what to call the file in an error
         */
        public byte[] apply(byte[] classFile, Object where) {
            return changes ? ClassRewriter.rewrite(classFile, methods, where) : classFile;
        }
    }
}
