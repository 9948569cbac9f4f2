package io.github.txweave.internal.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A call, or the making of a lambda or method reference, which is a call that happens elsewhere.
 *
 * @param index the instruction's position in its method
 * @param values the receiver and the arguments; for a lambda, what it captures
 * @param lambda the function object, or null for an ordinary call
 */
public record Call(
        Body body,
        int index,
        int line,
        int opcode,
        String owner,
        String name,
        String descriptor,
        List<Origin> values,
        @Nullable Origin lambda) {
    public Member caller() {
        return body.member();
    }

    /** Null for a static call, and for a method reference that is not bound to an object. */
    public @Nullable Origin receiver() {
        return opcode == Opcodes.INVOKESTATIC || values.isEmpty() ? null : values.get(0);
    }

    /** The object that it returns. */
    public Origin result() {
        return new Origin(1, -1, body.instruction(index), null);
    }

    public boolean isOnThis() {
        Origin receiver = receiver();
        return receiver != null && body.isThis(receiver);
    }

    /** Whether it is {@code super.m()} in an override of {@code m}, which is no call of its own. */
    public boolean continuesOverride() {
        return opcode == Opcodes.INVOKESPECIAL
                && !owner.equals(caller().owner().name())
                && name.equals(caller().sourceName());
    }

    /** The same instruction, taken for a call that happens where it stands. */
    public Call asOrdinary() {
        return new Call(body, index, line, opcode, owner, name, descriptor, values, null);
    }

    public boolean isConstructor() {
        return name.equals("<init>");
    }

    /** The internal name of the class that it returns, or the descriptor of any other type. */
    public String returnType() {
        return Type.getReturnType(descriptor).getInternalName();
    }

    /** For example {@code Orders#place}. */
    public String shortName() {
        return simpleOwner() + "#" + name;
    }

    public String simpleOwner() {
        return owner.substring(owner.lastIndexOf('/') + 1);
    }
}
