package io.github.txweave.internal.classes;

/** Shapes that the Kotlin compiler gives its methods. */
public final class Kotlin {
    private Kotlin() {}

    public static boolean isSuspend(ClassSummary type, MethodSummary method) {
        return method.descriptor().endsWith("Lkotlin/coroutines/Continuation;)Ljava/lang/Object;") && type.isKotlin();
    }
}
