package io.github.txweave.internal.weave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the methods through which the runtime calls a class's bodies.
 *
 * <pre>{@code
 * private static Object txweave$v2$0(int index, Object self, Object[] arguments) {
 *     switch (index) {
 *         case 3: return ((Orders) self).lambda$txweave$save((Long) arguments[0]);
 *         default: return (LinkedDispatcher) Orders::txweave$v2$0;
 *     }
 * }
 * }</pre>
 */
record Dispatchers(ClassNode type, Scaffolding scaffolding) {
    private static final Handle METAFACTORY = new Handle(
            Opcodes.H_INVOKESTATIC,
            "java/lang/invoke/LambdaMetafactory",
            "metafactory",
            "(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/invoke/MethodType;"
                    + "Ljava/lang/invoke/MethodType;Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;)"
                    + "Ljava/lang/invoke/CallSite;",
            false);

    List<MethodNode> of(List<MethodNode> bodies) {
        List<MethodNode> dispatchers = new ArrayList<>();
        for (int first = 0; first < bodies.size(); first += WovenFormat.METHODS_PER_DISPATCHER) {
            int end = Math.min(bodies.size(), first + WovenFormat.METHODS_PER_DISPATCHER);
            dispatchers.add(dispatcher(dispatchers.size(), first, bodies.subList(first, end)));
        }
        return dispatchers;
    }

    private MethodNode dispatcher(int number, int firstIndex, List<MethodNode> bodies) {
        MethodNode dispatcher = new MethodNode(
                WovenFormat.ADDED | Opcodes.ACC_STATIC,
                WovenFormat.dispatcherName(number),
                WovenFormat.DISPATCHER_DESCRIPTOR,
                null,
                null);
        Label[] cases = new Label[bodies.size()];
        Arrays.setAll(cases, i -> new Label());
        Label reference = new Label();
        dispatcher.visitVarInsn(Opcodes.ILOAD, 0);
        dispatcher.visitTableSwitchInsn(firstIndex, firstIndex + cases.length - 1, reference, cases);
        int maxSlots = 0;
        for (int i = 0; i < cases.length; i++) {
            dispatcher.visitLabel(cases[i]);
            dispatcher.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
            callWithArgumentArray(dispatcher, bodies.get(i));
            maxSlots = Math.max(maxSlots, Scaffolding.argumentSlots(bodies.get(i)));
        }
        dispatcher.visitLabel(reference);
        dispatcher.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        returnReferenceTo(dispatcher);
        dispatcher.visitMaxs(maxSlots + 2, 3);
        return dispatcher;
    }

    private void callWithArgumentArray(MethodNode dispatcher, MethodNode body) {
        if (!Scaffolding.isStatic(body)) {
            dispatcher.visitVarInsn(Opcodes.ALOAD, 1);
            dispatcher.visitTypeInsn(Opcodes.CHECKCAST, type.name);
        }
        Type[] parameters = Type.getArgumentTypes(body.desc);
        for (int i = 0; i < parameters.length; i++) {
            dispatcher.visitVarInsn(Opcodes.ALOAD, 2);
            Values.push(dispatcher, i);
            dispatcher.visitInsn(Opcodes.AALOAD);
            Values.unbox(dispatcher, parameters[i]);
        }
        scaffolding.invoke(dispatcher, body);
        Values.box(dispatcher, Type.getReturnType(body.desc));
        dispatcher.visitInsn(Opcodes.ARETURN);
    }

    private void returnReferenceTo(MethodNode dispatcher) {
        Type shape = Type.getMethodType(dispatcher.desc);
        Handle itself = new Handle(
                Opcodes.H_INVOKESTATIC, type.name, dispatcher.name, dispatcher.desc, scaffolding.isInterface());
        dispatcher.visitInvokeDynamicInsn(
                "run", "()" + WovenFormat.LINKED_DISPATCHER, METAFACTORY, shape, itself, shape);
        dispatcher.visitInsn(Opcodes.ARETURN);
    }
}
