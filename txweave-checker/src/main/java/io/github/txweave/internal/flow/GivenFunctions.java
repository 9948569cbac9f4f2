package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/**
 * A function that a static helper is given, as in {@code copy(row, View::new)}, counts for the caller that gives it. The
 * helper itself would otherwise seem to run unknown code for all of its callers.
 */
final class GivenFunctions {
    private static final String FUNCTION = "java/lang/Runnable|java/util/(function/.*|concurrent/Callable)";

    private GivenFunctions() {}

    static boolean isRunBy(Call call) {
        return call.owner().matches(FUNCTION) && isGiven(call, call.receiver());
    }

    /** Whether the call gives the helper a function whose code is out of sight. */
    static boolean isUnknownOnePassed(Call call, Member target) {
        Type[] parameters = Type.getArgumentTypes(call.descriptor());
        return isHelper(target)
                && IntStream.range(0, parameters.length)
                        .filter(i -> isFunction(parameters[i]))
                        .anyMatch(i -> i >= call.values().size()
                                || !isKnown(call, call.values().get(i)));
    }

    private static boolean isKnown(Call call, Origin function) {
        return function.source() instanceof InvokeDynamicInsnNode || isGiven(call, function);
    }

    private static boolean isGiven(Call call, @Nullable Origin function) {
        return function != null
                && function.parameter() >= 0
                && isHelper(call.caller())
                && isFunction(Type.getArgumentTypes(call.caller().method().descriptor())[function.parameter()]);
    }

    private static boolean isFunction(Type type) {
        return type.getInternalName().matches(FUNCTION);
    }

    private static boolean isHelper(Member member) {
        return member.is(Opcodes.ACC_STATIC)
                && !member.is(Opcodes.ACC_SYNTHETIC)
                && member.method().annotations().isEmpty();
    }
}
