package io.github.txweave.internal.boot;

import io.github.txweave.internal.observe.Tallies;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.MeterBinder;

/** Publishes the counts as {@code txweave.calls}. */
record CallMetrics(Tallies tallies) implements MeterBinder {
    @Override
    public void bindTo(MeterRegistry registry) {
        tallies.countActiveBeans();
        tallies.follow((tally, outcome) -> FunctionCounter.builder(
                        "txweave.calls", tally, counted -> (double) counted.count(outcome))
                .description("Calls that miss the proxy, by what txweave does with them or would do")
                .tags(
                        "class",
                        tally.name().type(),
                        "method",
                        tally.name().method(),
                        "effect",
                        outcome.id(),
                        "state",
                        tally.name().state())
                .register(registry));
    }
}
