package evidence;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.Tuple;
import org.springframework.transaction.annotation.Propagation;

/**
 * A random application of several beans on two databases. A method calls only later methods of its bean, and the first
 * method of later beans.
 *
 * @param options how the context is set up
 * @param orders of the cache, the retry and the thread hop. The transaction has 100
 */
record Blueprint(List<Service> services, Set<Option> options, List<Integer> orders) {

    enum Option {
        CLASS_PROXIES,
        FROZEN_PROXIES,
        PUBLIC_ONLY_SOURCE,
        WITHOUT_TRANSACTION_PROXIES,
        MANAGERS_FIRST,
        /** Every method has {@code @InterceptSelfCalls}, and the context has the cache, the retry and the thread hop. */
        SELECTED,
        /** The woven program is the twin itself, so that nothing may change. */
        ALL_THROUGH_THE_PROXY
    }

    enum Trait {
        LAZY,
        DECORATED,
        CALLS_AT_INIT,
        CALLS_AT_DESTROY
    }

    enum Action {
        WRITE,
        CALL_SELF,
        CALL_SELF_ON_ANOTHER_THREAD,
        CALL_OTHER_BEAN,
        THROW
    }

    enum Side {
        CACHED,
        RETRIED,
        HOPS,
        OUTER,
        INNER
    }

    record Step(Action action, int choice, boolean catches) {}

    /** {@code propagation} is null for no annotation. {@code aspects} are those that match the method. */
    record Operation(int access, Propagation propagation, int database, Set<Side> aspects, List<Step> steps) {}

    /** The first operation is public, whatever its access says. */
    record Service(List<Operation> operations, Set<Trait> traits) {
        Service {
            // A bean that is older than every woven one keeps its place in the order of destruction.
            if (operations.stream().allMatch(operation -> operation.propagation() == null)) {
                traits = traits.stream()
                        .filter(trait -> trait != Trait.CALLS_AT_DESTROY)
                        .collect(Collectors.toSet());
            }
            // A self-call gets the aspects of the bean's proxy, and before a decorator that goes by the public methods.
            if (traits.contains(Trait.DECORATED)) {
                Operation first = operations.get(0);
                operations = new ArrayList<>(operations);
                operations.set(
                        0,
                        new Operation(
                                first.access(),
                                first.propagation(),
                                first.database(),
                                Set.of(Side.values()),
                                first.steps()));
            }
        }

        boolean has(Trait trait) {
            return traits.contains(trait);
        }
    }

    boolean has(Option option) {
        return options.contains(option);
    }

    static Arbitrary<Blueprint> any() {
        Arbitrary<Action> action = Arbitraries.frequency(
                Tuple.of(4, Action.WRITE),
                Tuple.of(7, Action.CALL_SELF),
                Tuple.of(1, Action.CALL_SELF_ON_ANOTHER_THREAD),
                Tuple.of(3, Action.CALL_OTHER_BEAN),
                Tuple.of(1, Action.THROW));
        Arbitrary<Step> step = Combinators.combine(
                        action, Arbitraries.integers().between(0, 5), Arbitraries.of(false, true))
                .as(Step::new);
        Arbitrary<Propagation> propagation = Arbitraries.oneOf(
                Arbitraries.of(Propagation.REQUIRED, Propagation.REQUIRES_NEW), Arbitraries.of(Propagation.class));
        Arbitrary<Operation> operation = Combinators.combine(
                        Arbitraries.of(Modifier.PUBLIC, Modifier.PUBLIC | Modifier.FINAL, 0, Modifier.PRIVATE),
                        propagation.injectNull(0.25),
                        Arbitraries.of(0, 0, 1),
                        someOf(Side.class, 0.5),
                        step.list().ofMinSize(1).ofMaxSize(3))
                .as(Operation::new);
        Arbitrary<Service> service = Combinators.combine(
                        operation.list().ofMinSize(2).ofMaxSize(4), someOf(Trait.class, 0.3))
                .as(Service::new);
        return Combinators.combine(
                        service.list().ofMinSize(1).ofMaxSize(3),
                        someOf(Option.class, 0.3),
                        Arbitraries.shuffle(10, 20, 30, 110, 120, 130))
                .as(Blueprint::new);
    }

    private static <E extends Enum<E>> Arbitrary<Set<E>> someOf(Class<E> type, double share) {
        List<Arbitrary<E>> each = Arrays.stream(type.getEnumConstants())
                .map(value -> Arbitraries.just(value).injectNull(1 - share))
                .toList();
        return Combinators.combine(each)
                .as(values -> values.stream().filter(Objects::nonNull).collect(Collectors.toSet()));
    }
}
