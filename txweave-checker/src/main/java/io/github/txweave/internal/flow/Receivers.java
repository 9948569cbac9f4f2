package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Recent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** Tells what kind of object a call is made on, when it comes from a field. */
public final class Receivers {
    private final Program program;
    private final CallGraph calls;

    private final Map<String, List<Value>> assignments = new Recent<>(2000);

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
        List<Value> values = assignments(field);
        return !values.isEmpty() && values.stream().allMatch(this::assignsThis);
    }

    /** The class that the value was made from with {@code new}, here or wherever its field is assigned; else null. */
    public @Nullable String madeWithNew(Origin value) {
        FieldInsnNode field = value.field();
        if (field == null) {
            return value.newType();
        }
        List<Value> values = assignments(field);
        return !values.isEmpty()
                        && values.stream().allMatch(each -> each.value().newType() != null)
                ? values.get(0).value().newType()
                : null;
    }

    private boolean assignsThis(Value assignment) {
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
    List<Value> assignments(FieldInsnNode field) {
        return assignments.computeIfAbsent(field.owner + "." + field.name, key -> findAssignments(field));
    }

    /** The field's value, at each place in its own class that reads it. */
    List<Value> reads(FieldInsnNode field) {
        ClassSummary owner = program.find(field.owner);
        List<Value> found = new ArrayList<>();
        for (Member member : owner == null || !program.isOwn(owner) ? List.<Member>of() : program.members(owner)) {
            for (AbstractInsnNode instruction : program.node(member).instructions) {
                if (instruction instanceof FieldInsnNode read
                        && read.name.equals(field.name)
                        && read.owner.equals(field.owner)
                        && !writes(read, field)) {
                    Body body = calls.body(member);
                    found.add(new Value(
                            body,
                            new Origin(
                                    1,
                                    -1,
                                    body.instruction(
                                            program.node(member).instructions.indexOf(read)),
                                    null)));
                }
            }
        }
        return found;
    }

    private List<Value> findAssignments(FieldInsnNode field) {
        ClassSummary owner = program.find(field.owner);
        if (owner == null
                || !program.isOwn(owner)
                || program.node(owner).fields.stream()
                        .noneMatch(each -> each.name.equals(field.name) && each.visibleAnnotations == null)) {
            return List.of();
        }
        List<Value> found = new ArrayList<>();
        for (Member member : program.members(owner)) {
            if (Arrays.stream(program.node(member).instructions.toArray())
                    .anyMatch(instruction -> writes(instruction, field))) {
                Body body = calls.body(member);
                body.operands().forEach((index, value) -> {
                    if (writes(body.instruction(index), field)) {
                        found.add(new Value(body, value));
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

    /** A value in a method. */
    record Value(Body body, Origin value) {}
}
