package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Location;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Propagation;
import java.util.HashSet;
import java.util.List;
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
        Location lock = findLock(member, !locksOutside, MAX_DEPTH);
        if (lock != null && !isLockedByAllCallers(member)) {
            boolean alone = isOnlyScheduled(member);
            findings.about(Rule.LOCK_RELEASED_BEFORE_COMMIT, member, attribute)
                    .at(lock)
                    .shared()
                    .report(
                            alone ? Level.NOTE : Level.WARNING,
                            "A lock is held around a write and released before the commit, so the next thread can read the old rows."
                                    + (alone ? " Only the scheduler is seen to call it, one run at a time." : ""),
                            "Lock in the caller, outside the transaction, or lock the rows in the database.");
        }
    }

    private @Nullable Location findLock(Member member, boolean countModifier, int depth) {
        Body body = analysis.calls().body(member);
        Set<Integer> locked = new HashSet<>();
        int line = 0;
        int held = countModifier && member.is(Opcodes.ACC_SYNCHRONIZED) ? 1 : 0;
        for (int i = 0; i < body.size(); i++) {
            AbstractInsnNode instruction = body.instruction(i);
            if (isLocking(instruction, Opcodes.MONITORENTER, "lock|tryLock|lockInterruptibly")) {
                line = held++ == 0 ? body.line(i) : line;
            } else if (isLocking(instruction, Opcodes.MONITOREXIT, "unlock")) {
                held = Math.max(0, held - 1);
            } else if (held > 0) {
                locked.add(i);
            }
        }
        boolean released = member.is(Opcodes.ACC_SYNCHRONIZED) || !body.calls("registerSynchronization");
        for (Call call : body.calls()) {
            if (released && locked.contains(call.index()) && analysis.effects().writes(call)) {
                return line == 0
                        ? analysis.program().locate(member)
                        : analysis.program().locate(member.owner(), line);
            }
            for (Member helper : depth > 0 && call.isOnThis() ? analysis.calls().targets(call) : List.<Member>of()) {
                Location inner = helper.hasCode() && analysis.attributes().of(helper) == null
                        ? findLock(helper, true, depth - 1)
                        : null;
                if (inner != null) {
                    return inner;
                }
            }
        }
        return null;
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
                        .allMatch(call -> call.caller().is(Opcodes.ACC_SYNCHRONIZED)
                                && analysis.contexts().at(call).stream().allMatch(context -> context.open() == null));
    }

    private static boolean isLocking(AbstractInsnNode instruction, int opcode, String names) {
        return instruction.getOpcode() == opcode
                || (instruction instanceof MethodInsnNode call
                        && call.owner.startsWith("java/util/concurrent/locks/")
                        && call.name.matches(names));
    }
}
