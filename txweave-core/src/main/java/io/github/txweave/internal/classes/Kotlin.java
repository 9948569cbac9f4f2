package io.github.txweave.internal.classes;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Shapes that the Kotlin compiler gives its methods. */
public final class Kotlin {
    /** The one annotation that a summary keeps though it is gone at run time. */
    static final String JVM_OVERLOADS = "kotlin/jvm/JvmOverloads";

    private Kotlin() {}

    public static boolean isSuspend(ClassSummary type, MethodSummary method) {
        return method.descriptor().endsWith("Lkotlin/coroutines/Continuation;)Ljava/lang/Object;") && type.isKotlin();
    }

    /**
     * Whether the compiler made the method to pass a call on to the real one, and copied its annotations: the static
     * twin of an interface method, or a shorter form from {@code @JvmOverloads}. Like a bridge, it is the same call.
     */
    public static boolean isForwarder(ClassSummary type, MethodSummary method) {
        if (method.annotations().contains(JVM_OVERLOADS)) {
            return !hasDefaultArguments(type, method);
        }
        return method.is(Opcodes.ACC_STATIC) && type.name().endsWith("$DefaultImpls") && type.isKotlin();
    }

    /** The real method has a companion that takes all its parameters, a bit mask for every 32, and a marker. */
    private static boolean hasDefaultArguments(ClassSummary type, MethodSummary method) {
        String descriptor = method.descriptor();
        String receiver = method.is(Opcodes.ACC_STATIC) ? "" : "L" + type.name() + ";";
        String masks = "I".repeat((Type.getArgumentCount(descriptor) + 31) / 32);
        String companion = method.name() + "$default(" + receiver + descriptor.substring(1, descriptor.indexOf(')'))
                + masks + "Ljava/lang/Object;)";
        return type.methods().stream().anyMatch(other -> other.key().startsWith(companion));
    }
}
