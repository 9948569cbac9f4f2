package evidence;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.springframework.transaction.annotation.Propagation;

/**
 * A random bean, {@code Sub extends Base}. The test calls the first method, and a method calls only later ones.
 *
 * @param blanket the annotation on a class, or null
 */
record Design(List<Operation> operations, Declared blanket, boolean blanketOnBase) {
    enum Modifiers {
        PUBLIC,
        PROTECTED,
        PACKAGE,
        PRIVATE,
        FINAL,
        STATIC
    }

    enum Action {
        WRITE,
        CALL,
        CALL_AND_CATCH,
        THROW_UNCHECKED,
        THROW_CHECKED
    }

    record Declared(Propagation propagation, boolean rollsBackChecked, boolean excusesUnchecked) {}

    /** {@code choice} picks the callee among those that the code can see. */
    record Step(Action action, int choice) {}

    /** {@code declared} is null for no annotation. */
    record Code(Declared declared, List<Step> steps) {}

    /** {@code override} runs its steps and then calls super; null for none. */
    record Operation(Modifiers modifiers, boolean inBase, Code code, Code override) {
        boolean isVirtual() {
            return modifiers != Modifiers.PRIVATE && modifiers != Modifiers.STATIC;
        }

        boolean isOverridden() {
            return override != null && inBase && isVirtual() && modifiers != Modifiers.FINAL;
        }

        /** The annotation on the method or on what it overrides. */
        Declared onMethod() {
            return isOverridden() && override.declared() != null ? override.declared() : code.declared();
        }
    }

    boolean isCoveredByClass(Operation operation) {
        return blanket != null
                && operation.onMethod() == null
                && operation.isVirtual()
                && (blanketOnBase || !operation.inBase() || operation.isOverridden());
    }

    /** The index of the method that a step calls, or -1 when it can see none. */
    int callee(int caller, boolean fromBase, Step step) {
        int[] visible = IntStream.range(caller + 1, operations.size())
                .filter(i -> operations.get(i).inBase() == fromBase
                        || (!fromBase && operations.get(i).modifiers() != Modifiers.PRIVATE))
                .toArray();
        return visible.length == 0 ? -1 : visible[step.choice() % visible.length];
    }

    static Arbitrary<Design> any() {
        Arbitrary<Boolean> coin = Arbitraries.of(false, true);
        Arbitrary<Boolean> seldom = Arbitraries.of(false, false, false, true);
        Arbitrary<Propagation> propagation = Arbitraries.oneOf(
                Arbitraries.of(Propagation.REQUIRED, Propagation.REQUIRES_NEW), Arbitraries.of(Propagation.class));
        Arbitrary<Declared> declared =
                Combinators.combine(propagation, seldom, seldom).as(Declared::new);
        Arbitrary<Action> action = Arbitraries.frequency(
                Tuple.of(5, Action.WRITE),
                Tuple.of(5, Action.CALL),
                Tuple.of(4, Action.CALL_AND_CATCH),
                Tuple.of(1, Action.THROW_UNCHECKED),
                Tuple.of(1, Action.THROW_CHECKED));
        Arbitrary<List<Step>> steps = Combinators.combine(
                        action, Arbitraries.integers().between(0, 5))
                .as(Step::new)
                .list()
                .ofMinSize(1)
                .ofMaxSize(4);
        Arbitrary<Code> code =
                Combinators.combine(declared.injectNull(0.4), steps).as(Code::new);
        Arbitrary<Operation> operation = Combinators.combine(
                        Arbitraries.of(Modifiers.class), coin, code, code.injectNull(0.5))
                .as(Operation::new);
        return Combinators.combine(operation.list().ofMinSize(2).ofMaxSize(6), declared.injectNull(0.6), coin)
                .as(Design::new);
    }
}
