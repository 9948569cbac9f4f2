package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Tells what kind of object a call is made on, when it comes from a field. */
public final class Receivers {
    private final Program program;
    private final CallGraph calls;

    Receivers(Program program, CallGraph calls) {
        this.program = program;
        this.calls = calls;
    }

    /** Whether the value is some object's own {@code this}: here, of an enclosing class, or handed to a constructor. */
    public boolean isThis(Body body, Origin value) {
        FieldInsnNode field = value.field();
        if (field == null) {
            return body.isThis(value);
        }
        if (field.name.startsWith("this$")) {
            return true;
        }
        List<Assignment> assignments = assignments(field);
        return !assignments.isEmpty() && assignments.stream().allMatch(this::assignsThis);
    }

    /** The class that the value was made from with {@code new}, here or wherever its field is assigned; else null. */
    public @Nullable String madeWithNew(Origin value) {
        FieldInsnNode field = value.field();
        if (field == null) {
            return value.newType();
        }
        List<Assignment> assignments = assignments(field);
        return !assignments.isEmpty()
                        && assignments.stream().allMatch(each -> each.value().newType() != null)
                ? assignments.get(0).value().newType()
                : null;
    }

    private boolean assignsThis(Assignment assignment) {
        Member method = assignment.body().member();
        int parameter = assignment.value().parameter();
        if (parameter <= 0 || !method.isConstructor()) {
            return assignment.body().isThis(assignment.value());
        }
        List<Call> creations = calls.callsOf(method);
        return !creations.isEmpty()
                && creations.stream()
                        .allMatch(call -> parameter < call.values().size()
                                && call.body().isThis(call.values().get(parameter)));
    }

    /** Empty for a field that something else may set: an annotated one, or one outside the application. */
    private List<Assignment> assignments(FieldInsnNode field) {
        ClassSummary owner = program.find(field.owner);
        if (owner == null
                || !program.isOwn(owner)
                || program.node(owner).fields.stream()
                        .noneMatch(each -> each.name.equals(field.name) && each.visibleAnnotations == null)) {
            return List.of();
        }
        List<Assignment> found = new ArrayList<>();
        for (Member member : program.members(owner)) {
            if (Arrays.stream(program.node(member).instructions.toArray())
                    .anyMatch(instruction -> writes(instruction, field))) {
                Body body = calls.body(member);
                body.operands().forEach((index, value) -> {
                    if (writes(body.instruction(index), field)) {
                        found.add(new Assignment(body, value));
                    }
                });
            }
        }
        return found;
    }

    private static boolean writes(AbstractInsnNode instruction, FieldInsnNode field) {
        return instruction instanceof FieldInsnNode access
                && access.name.equals(field.name)
                && access.owner.equals(field.owner)
                && (access.getOpcode() == Opcodes.PUTFIELD || access.getOpcode() == Opcodes.PUTSTATIC);
    }

    private record Assignment(Body body, Origin value) {}
}
