package io.github.txweave.internal.observe;

import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** How often the calls of one method had each outcome. Overloads count together. */
@SuppressWarnings("EnumOrdinal")
public final class Tally {
    private final Name name;
    private final BiConsumer<Tally, Outcome> onFirst;
    private final AtomicLongArray counts = new AtomicLongArray(Outcome.values().length);

    Tally(Name name, BiConsumer<Tally, Outcome> onFirst) {
        this.name = name;
        this.onFirst = onFirst;
    }

    public Name name() {
        return name;
    }

    /** True the first time. */
    public boolean add(Outcome outcome) {
        boolean first = counts.getAndIncrement(outcome.ordinal()) == 0;
        if (first) {
            onFirst.accept(this, outcome);
        }
        return first;
    }

    public long count(Outcome outcome) {
        return counts.get(outcome.ordinal());
    }

    /** Those that have occurred. */
    public List<Outcome> outcomes() {
        return Stream.of(Outcome.values()).filter(outcome -> count(outcome) > 0).toList();
    }

    /** {@code type} is the name of the bean's class. */
    public record Name(String type, String method, boolean observed) {
        public String state() {
            return observed ? "observed" : "active";
        }

        /** For example {@code Orders.audit}. */
        @Override
        public String toString() {
            return type.replaceFirst(".*[.$]", "") + "." + method;
        }
    }
}
