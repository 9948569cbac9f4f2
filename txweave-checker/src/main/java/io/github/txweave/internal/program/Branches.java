package io.github.txweave.internal.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.JumpInsnNode;

/** Where a method goes on after it has compared a call's result with a constant. A boolean is 0 or 1. */
public final class Branches {
    private Branches() {}

    /** The first instructions of the arms that are taken for the one result, and not for the other. */
    public static List<Integer> takenFor(Call call, int result, int other) {
        Body body = call.body();
        List<Integer> arms = new ArrayList<>();
        body.tests().forEach((index, operands) -> {
            Integer arm = taken(call, index, operands, result);
            if (arm != null && !arm.equals(taken(call, index, operands, other))) {
                arms.add(arm);
            }
        });
        return arms;
    }

    private static @Nullable Integer taken(Call call, int index, List<Origin> operands, int result) {
        if (operands.stream().noneMatch(operand -> isResultOf(call, operand))) {
            return null;
        }
        Integer left = valueOf(operands.get(0), call, result);
        Integer right = operands.size() == 1 ? Integer.valueOf(0) : valueOf(operands.get(1), call, result);
        if (left == null || right == null) {
            return null;
        }
        JumpInsnNode jump = (JumpInsnNode) call.body().instruction(index);
        boolean jumps = switch (jump.getOpcode()) {
            case Opcodes.IFEQ, Opcodes.IF_ICMPEQ -> left.equals(right);
            case Opcodes.IFNE, Opcodes.IF_ICMPNE -> !left.equals(right);
            case Opcodes.IFLT, Opcodes.IF_ICMPLT -> left < right;
            case Opcodes.IFGE, Opcodes.IF_ICMPGE -> left >= right;
            case Opcodes.IFGT, Opcodes.IF_ICMPGT -> left > right;
            default -> left <= right;
        };
        return call.body().successors(index).stream()
                .filter(next -> call.body().instruction(next).equals(jump.label) == jumps)
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Integer valueOf(Origin operand, Call call, int result) {
        return isResultOf(call, operand) ? Integer.valueOf(result) : operand.number();
    }

    private static boolean isResultOf(Call call, Origin value) {
        Call maker = call.body().maker(value);
        Origin boxed = maker != null && maker.name().matches("(int|boolean)Value") ? maker.receiver() : null;
        return call.equals(boxed == null ? maker : call.body().maker(boxed));
    }
}
