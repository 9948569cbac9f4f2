package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Effects;
import io.github.txweave.internal.flow.Use;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import java.util.List;
import java.util.stream.Stream;

/** A transaction belongs to one thread. */
record WriteOnAnotherThreadRule(Analysis analysis, Findings findings) {
    static boolean handsOverWrite(Analysis analysis, Call call) {
        return analysis.callees().use(call).where() == Use.Where.OTHER_THREAD
                && analysis.effects().ofFunction(call).contains(Effect.WRITES_BARE);
    }

    void check(Call call) {
        if (!handsOverWrite(analysis, call)) {
            return;
        }
        Call given = requireNonNull(analysis.callees().use(call).at());
        // Where the handing over is, and not where the function runs.
        Call handOver = given.lambda() == null ? given : call.asOrdinary();
        List<Call> writes = analysis.effects().writesBehind(call);
        for (Context context : analysis.contexts().at(handOver)) {
            Attribute open = context.open();
            if (open != null && !open.readOnly()) {
                boolean partOfTheWork = isWaitedFor(call, given)
                        || (Effects.isOfSameFile(context.entry().member(), call.caller()) && !isJob(call, writes));
                findings.about(Rule.WRITE_ON_ANOTHER_THREAD, context.entry().member(), open)
                        .about(handOver)
                        .in(context)
                        .report(
                                partOfTheWork && !writes.stream().allMatch(DataCalls::isLog)
                                        ? Level.WARNING
                                        : Level.NOTE,
                                (writes.isEmpty() ? "A write" : writes.get(0).shortName())
                                        + " runs on another thread, outside the transaction. It is not rolled back with it, and cannot see what that has written.",
                                "Write on the transaction's own thread, or hand the work over after the commit, to a transactional method of a bean.");
            }
        }
    }

    private static boolean isWaitedFor(Call task, Call given) {
        return given.owner().startsWith("java/util/stream/")
                || task.body().calls().stream()
                        .anyMatch(other ->
                                other.owner().matches("java/(util/concurrent/.*(Future|Latch|Service)|lang/Thread)")
                                        && other.name().matches("join|get|await.*|invokeAll"));
    }

    /** A task that deals with its own failures is meant to be on its own. */
    private boolean isJob(Call task, List<Call> writes) {
        return Stream.concat(
                        analysis.callees().of(task).stream().map(analysis.calls()::body),
                        writes.stream().filter(write -> !write.equals(task)).map(Call::body))
                .flatMap(body -> body.calls().stream())
                .filter(analysis.effects()::writes)
                .anyMatch(analysis.catches()::mayFailUnnoticed);
    }
}
