package io.github.txweave.internal.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Follows values through a method. Where two different ones meet, the result is unknown. */
final class OriginInterpreter extends Interpreter<Origin> {
    /** Knows the size of each instruction's result, and never looks at its operands. */
    private static final BasicInterpreter SIZES = new BasicInterpreter();

    private int parameters;

    OriginInterpreter() {
        super(Opcodes.ASM9);
    }

    @Override
    public @Nullable Origin newValue(@Nullable Type type) {
        return type == null ? Origin.unknown(1) : type.getSort() == Type.VOID ? null : Origin.unknown(type.getSize());
    }

    @Override
    public Origin newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return new Origin(type.getSize(), parameters++, null, null);
    }

    @Override
    public Origin newExceptionValue(TryCatchBlockNode block, Frame<Origin> handler, Type type) {
        return new Origin(1, -1, null, block.type);
    }

    @Override
    public @Nullable Origin newOperation(AbstractInsnNode instruction) throws AnalyzerException {
        return result(instruction, SIZES.newOperation(instruction));
    }

    @Override
    public Origin copyOperation(AbstractInsnNode instruction, Origin value) {
        return value;
    }

    @Override
    public @Nullable Origin unaryOperation(AbstractInsnNode instruction, Origin value) throws AnalyzerException {
        if (instruction.getOpcode() != Opcodes.CHECKCAST) {
            return result(instruction, SIZES.unaryOperation(instruction, BasicValue.INT_VALUE));
        }
        return value.caught() == null ? value : new Origin(1, -1, null, ((TypeInsnNode) instruction).desc);
    }

    @Override
    public @Nullable Origin binaryOperation(AbstractInsnNode instruction, Origin first, Origin second)
            throws AnalyzerException {
        return result(instruction, SIZES.binaryOperation(instruction, BasicValue.INT_VALUE, BasicValue.INT_VALUE));
    }

    @Override
    public @Nullable Origin ternaryOperation(AbstractInsnNode instruction, Origin first, Origin second, Origin third) {
        return null;
    }

    @Override
    public @Nullable Origin naryOperation(AbstractInsnNode instruction, List<? extends Origin> values)
            throws AnalyzerException {
        return result(instruction, SIZES.naryOperation(instruction, List.of()));
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Origin value, Origin expected) {}

    @Override
    public Origin merge(Origin first, Origin second) {
        return first.equals(second) ? first : Origin.unknown(Math.min(first.size(), second.size()));
    }

    private static @Nullable Origin result(AbstractInsnNode instruction, @Nullable BasicValue sized) {
        if (sized == null) {
            return null;
        }
        return switch (instruction.getOpcode()) {
            case Opcodes.NEW, Opcodes.GETFIELD, Opcodes.GETSTATIC, Opcodes.INVOKEDYNAMIC, Opcodes.LDC, Opcodes.BIPUSH ->
                new Origin(sized.getSize(), -1, instruction, null);
            default ->
                instruction instanceof MethodInsnNode
                                || (instruction.getOpcode() >= Opcodes.ICONST_M1
                                        && instruction.getOpcode() <= Opcodes.ICONST_5)
                        ? new Origin(sized.getSize(), -1, instruction, null)
                        : Origin.unknown(sized.getSize());
        };
    }
}
