package io.github.txweave.test.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One physical transaction or savepoint, and those begun inside it. */
public record Recorded(String name, String outcome, List<Recorded> inner) {
    public static final String COMMITTED = "committed";
    public static final String ROLLED_BACK = "rolled back";

    public Stream<Recorded> selfAndInner() {
        return Stream.concat(Stream.of(this), inner.stream().flatMap(Recorded::selfAndInner));
    }

    /** Whether the name ends in the given one, at a package, class or method boundary. */
    public boolean isNamed(String end) {
        return name.equals(end) || name.endsWith("." + end) || name.endsWith("$" + end);
    }

    /** Whether these are the expected ones, in order and nesting. */
    public static boolean match(List<Recorded> actual, List<Recorded> expected) {
        return actual.size() == expected.size()
                && IntStream.range(0, actual.size())
                        .allMatch(i -> actual.get(i).isNamed(expected.get(i).name)
                                && actual.get(i).outcome.equals(expected.get(i).outcome)
                                && match(actual.get(i).inner, expected.get(i).inner));
    }

    public static String draw(List<Recorded> transactions) {
        return transactions.isEmpty() ? "  (no transaction)\n" : draw(transactions, "  ");
    }

    private static String draw(List<Recorded> transactions, String indent) {
        return transactions.stream()
                .map(each -> indent + (each.name.isEmpty() ? "(unnamed)" : each.name) + ": " + each.outcome + "\n"
                        + draw(each.inner, indent + "  "))
                .collect(Collectors.joining());
    }
}
