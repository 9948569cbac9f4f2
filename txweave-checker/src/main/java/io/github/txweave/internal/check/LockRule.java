package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Location;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Propagation;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** A lock taken inside a transaction lets the next thread in while the writes are still uncommitted. */
final class LockRule {
    private static final int MAX_DEPTH = 3;

    private final Analysis analysis;
    private final Findings findings;

    LockRule(Analysis analysis, Findings findings) {
        this.analysis = analysis;
        this.findings = findings;
    }

    void check(Member member, Attribute attribute) {
        Propagation propagation = attribute.propagation();
        if (!member.hasCode()
                || attribute.readOnly()
                || !(propagation.begins() || propagation == Propagation.MANDATORY)) {
            return;
        }
        // With no proxy before it, a woven method takes its own lock outside the transaction.
        boolean locksOutside = analysis.whyUnreachable(member) != null;
        Held lock = findLock(member, !locksOutside, MAX_DEPTH);
        if (lock != null && !isLockedByAllCallers(member)) {
            String excuse = whyHarmless(member, lock);
            findings.about(Rule.LOCK_RELEASED_BEFORE_COMMIT, member, attribute)
                    .at(lock.location())
                    .shared()
                    .report(
                            excuse == null ? Level.WARNING : Level.NOTE,
                            "A lock is held around a write and released before the commit, so the next thread can read the old rows."
                                    + (excuse == null ? "" : " " + excuse),
                            "Lock in the caller, outside the transaction, or lock the rows in the database.");
        }
    }

    private @Nullable String whyHarmless(Member member, Held lock) {
        if (isOnlyScheduled(member)) {
            return "Only the scheduler is seen to call it, one run at a time.";
        }
        Set<Effect> effects = EnumSet.noneOf(Effect.class);
        lock.calls().forEach(call -> effects.addAll(analysis.effects().of(call)));
        if (effects.contains(Effect.LOCKS_ROWS)) {
            return "The rows are locked in the database as well.";
        }
        boolean blind =
                !effects.contains(Effect.READS) && analysis.effects().writesOnlyThroughRepositories(lock.calls());
        return blind ? "It is not seen to read any under the lock." : null;
    }

    private @Nullable Held findLock(Member member, boolean countModifier, int depth) {
        Body body = analysis.calls().body(member);
        Map<Integer, Integer> locked = underLock(body, countModifier);
        boolean released = member.is(Opcodes.ACC_SYNCHRONIZED) || !body.calls("registerSynchronization");
        for (Call call : body.calls()) {
            if (released
                    && locked.containsKey(call.index())
                    && analysis.effects().writes(call)) {
                int line = locked.getOrDefault(call.index(), 0);
                return new Held(
                        line == 0
                                ? analysis.program().locate(member)
                                : analysis.program().locate(member.owner(), line),
                        body.calls().stream()
                                .filter(each -> locked.containsKey(each.index()))
                                .toList());
            }
            for (Member helper : depth > 0 && call.isOnThis() ? analysis.calls().targets(call) : List.<Member>of()) {
                Held inner = helper.hasCode() && analysis.attributes().of(helper) == null
                        ? findLock(helper, true, depth - 1)
                        : null;
                if (inner != null) {
                    return inner;
                }
            }
        }
        return null;
    }

    /** The instructions that run under a lock, each with the line that takes it, or 0 for the method's modifier. */
    private static Map<Integer, Integer> underLock(Body body, boolean countModifier) {
        Map<Integer, Integer> locked = new HashMap<>();
        int line = 0;
        int held = countModifier && body.member().is(Opcodes.ACC_SYNCHRONIZED) ? 1 : 0;
        for (int i = 0; i < body.size(); i++) {
            AbstractInsnNode instruction = body.instruction(i);
            if (isLocking(instruction, Opcodes.MONITORENTER, "lock|tryLock|lockInterruptibly")
                    && !isOwnObject(body, i)) {
                line = held++ == 0 ? body.line(i) : line;
            } else if (isLocking(instruction, Opcodes.MONITOREXIT, "unlock")) {
                held = Math.max(0, held - 1);
            } else if (held > 0) {
                locked.put(i, line);
            }
        }
        return locked;
    }

    /** No other thread has an object that the method has just made. */
    private static boolean isOwnObject(Body body, int index) {
        Origin monitor = body.operands().get(index);
        return monitor != null && "java/lang/Object".equals(monitor.newType());
    }

    private boolean isOnlyScheduled(Member member) {
        List<Context> contexts = analysis.contexts().entering(member);
        Member entry = contexts.get(0).entry().member();
        return contexts.size() == 1
                && analysis.roles().annotation(entry, Pattern.compile(".*/Scheduled")) != null
                && !analysis.roles().isAsync(entry);
    }

    private boolean isLockedByAllCallers(Member member) {
        List<Call> calls = analysis.calls().callsOf(member);
        return !calls.isEmpty()
                && calls.stream()
                        .allMatch(call -> underLock(call.body(), true).containsKey(call.index())
                                && analysis.contexts().at(call).stream().allMatch(context -> context.open() == null));
    }

    private static boolean isLocking(AbstractInsnNode instruction, int opcode, String names) {
        return instruction.getOpcode() == opcode
                || (instruction instanceof MethodInsnNode call
                        && call.owner.startsWith("java/util/concurrent/locks/")
                        && call.name.matches(names));
    }

    /** A lock, and the calls that are made while it is held. */
    private record Held(Location location, List<Call> calls) {}
}
