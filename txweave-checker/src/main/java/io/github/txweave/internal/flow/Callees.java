package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Attributes;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Goes forwards over a call: which of the application's methods it runs, where, and under which annotation. */
public final class Callees {
    private final Program program;
    private final CallGraph calls;
    private final Attributes attributes;
    private final Roles roles;
    private final Receivers receivers;
    private final Callbacks callbacks;

    Callees(
            Program program,
            CallGraph calls,
            Attributes attributes,
            Roles roles,
            Receivers receivers,
            Callbacks callbacks) {
        this.program = program;
        this.calls = calls;
        this.attributes = attributes;
        this.roles = roles;
        this.receivers = receivers;
        this.callbacks = callbacks;
    }

    /** Making an anonymous class's object counts as a call of its methods, as making a lambda does. */
    public List<Member> of(Call call) {
        ClassSummary task = taskMadeBy(call);
        List<Member> targets = task == null
                ? calls.targets(call)
                : program.members(task).stream()
                        .filter(member -> member.method().isVirtual())
                        .toList();
        return targets.stream()
                .filter(target -> target.hasCode() && program.isOwn(target.owner()))
                .toList();
    }

    public Use use(Call call) {
        Origin function = call.lambda() != null ? call.lambda() : taskMadeBy(call) != null ? call.receiver() : null;
        return function == null ? Use.inPlace(call) : callbacks.of(call.body(), function);
    }

    /** Whether the target runs during the call, on its thread. */
    public boolean runsDuring(Call call, Member target) {
        return !roles.runsAfterCommit(target) && !(isThroughProxy(call, target) && roles.isAsync(target));
    }

    /** The attribute that the target declares for this call, whether or not the call gets it. */
    public @Nullable Attribute declared(Call call, Member target) {
        Origin receiver = call.receiver();
        if (call.continuesOverride()
                || call.isConstructor()
                || (receiver != null && receivers.madeWithNew(receiver) != null)) {
            return null;
        }
        if (isThroughProxy(call, target)) {
            return attributes.onProxy(target);
        }
        Attribute attribute = attributes.of(target);
        Attribute caller = attribute == null || !attribute.onClass() ? null : attributes.of(call.caller());
        return attribute != null && attribute.onClass() && (caller == null || caller.onClass()) ? null : attribute;
    }

    /** The attribute that the call does get. */
    public @Nullable Attribute applied(Call call, Member target) {
        return program.isWoven(target) || isThroughProxy(call, target) ? declared(call, target) : null;
    }

    public boolean isThroughProxy(Call call, Member target) {
        Origin receiver = call.receiver();
        return target.method().isVirtual()
                && !target.is(Opcodes.ACC_FINAL)
                && call.opcode() != Opcodes.INVOKESPECIAL
                && (receiver == null || !receivers.isThis(call.body(), receiver));
    }

    private @Nullable ClassSummary taskMadeBy(Call call) {
        ClassSummary type =
                call.isConstructor() && call.lambda() == null && !call.isOnThis() ? program.find(call.owner()) : null;
        boolean isTask = type != null && program.isOwn(type) && (type.isAnonymous() || roles.isTask(type));
        return isTask ? type : null;
    }
}
