package io.github.txweave.internal.program;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/**
 * Where a value in a method comes from.
 *
 * @param parameter its position among the receiver and the arguments, or -1
 * @param source the instruction that made it: a {@code new}, a lambda, a field read, a call or a constant
 * @param caught the exception type of the handler that it arrived in, or the one that it was then cast to
 */
public record Origin(
        int size,
        int parameter,
        @Nullable AbstractInsnNode source,
        @Nullable String caught) implements org.objectweb.asm.tree.analysis.Value {
    private static final Origin[] UNKNOWN = {new Origin(1, -1, null, null), new Origin(2, -1, null, null)};

    static Origin unknown(int size) {
        return UNKNOWN[size - 1];
    }

    /** The class that this method instantiated it from. */
    public @Nullable String newType() {
        return source instanceof TypeInsnNode made ? made.desc : null;
    }

    public @Nullable FieldInsnNode field() {
        return source instanceof FieldInsnNode read ? read : null;
    }

    /** The value of a small constant. A boolean is 0 or 1. */
    public @Nullable Integer number() {
        if (source instanceof IntInsnNode pushed) {
            return pushed.operand;
        }
        return source instanceof InsnNode constant ? constant.getOpcode() - Opcodes.ICONST_0 : null;
    }

    @Override
    public int getSize() {
        return size;
    }
}
