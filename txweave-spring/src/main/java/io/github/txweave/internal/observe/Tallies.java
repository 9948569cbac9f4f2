package io.github.txweave.internal.observe;

import io.github.txweave.internal.log.Reports;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One context's counts. There is one tally for each method, however many objects and calls there are. */
public final class Tallies {
    private final Map<Tally.Name, Tally> tallies = new ConcurrentHashMap<>();
    private final List<BiConsumer<Tally, Outcome>> listeners = new CopyOnWriteArrayList<>();
    private volatile boolean countsActive;

    public Tally of(Class<?> beanClass, String method, boolean observed) {
        return tallies.computeIfAbsent(
                new Tally.Name(beanClass.getName(), method, observed), name -> new Tally(name, this::announce));
    }

    public @Nullable Tally find(Tally.Name name) {
        return tallies.get(name);
    }

    /** Calls on active beans are counted only once someone has asked for that. */
    public void countActiveBeans() {
        countsActive = true;
    }

    public boolean countsActiveBeans() {
        return countsActive;
    }

    /** Tells the listener of each count that has begun or begins later, at least once. */
    public void follow(BiConsumer<Tally, Outcome> listener) {
        listeners.add(listener);
        tallies.values().forEach(tally -> tally.outcomes().forEach(outcome -> listener.accept(tally, outcome)));
    }

    /** Logs what was observed, and lets go of the listeners. */
    public void close(boolean observing) {
        listeners.clear();
        if (!observing) {
            return;
        }
        String table = tallies.values().stream()
                .filter(tally -> tally.name().observed())
                .sorted(Comparator.comparing(
                        tally -> tally.name().type() + "." + tally.name().method()))
                .flatMap(tally -> tally.outcomes().stream()
                        .map(outcome ->
                                "%n  %-40s %10d  %s".formatted(tally.name(), tally.count(outcome), outcome.text())))
                .collect(Collectors.joining());
        Reports.LOG.warn(
                table.isEmpty()
                        ? "Observed no call that weaving would change."
                        : "What weaving would change in the observed beans:"
                                + "%n  %-40s %10s  %s".formatted("Method", "Calls", "Effect") + table);
    }

    private void announce(Tally tally, Outcome outcome) {
        listeners.forEach(listener -> listener.accept(tally, outcome));
    }
}
