package io.github.txweave.internal.weave;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the code around a moved body. For {@code int save(long id)}, the class's fourth woven method:
 *
 * <pre>{@code
 * int save(long id) { return txweave$3$save(id); }                 // stub
 *
 * private int txweave$3$save(long id) {                            // gate
 *     Object route = Format1.route(this, txweave$binding, Orders.class, 3);
 *     if (route == null) return lambda$txweave$save(id);
 *     return (Integer) Format2.begin(route, this, new Object[] {id}).invoke(Format2.invocation(route));
 * }
 * }</pre>
 *
 * The gate holds the branch because coverage tools would count one in the stub. It calls the interceptor itself,
 * since a recursion pays for each frame in between at every level.
 */
final class Scaffolding {
    private static final String OBJECT = "java/lang/Object";
    private static final String ROUTE =
            "(Ljava/lang/Object;" + WovenFormat.BINDING_DESCRIPTOR + "Ljava/lang/Class;I)Ljava/lang/Object;";
    private static final String ROUTE_IN_INTERFACE = "(Ljava/lang/Object;Ljava/lang/Class;I)Ljava/lang/Object;";
    private static final String ROUTE_STATIC = "(Ljava/lang/Class;I)Ljava/lang/Object;";
    private static final String INTERCEPTOR = "org/aopalliance/intercept/MethodInterceptor";
    private static final String BEGIN =
            "(Ljava/lang/Object;Ljava/lang/Object;[Ljava/lang/Object;)L" + INTERCEPTOR + ";";
    private static final String INVOCATION = "(Ljava/lang/Object;)Lorg/aopalliance/intercept/MethodInvocation;";
    private static final String INVOKE = "(Lorg/aopalliance/intercept/MethodInvocation;)Ljava/lang/Object;";

    /** Room on the operand stack beyond the arguments: a route twice, a receiver, an array twice and an index. */
    private static final int SPARE_STACK = 6;

    private final ClassNode type;

    Scaffolding(ClassNode type) {
        this.type = type;
    }

    boolean isInterface() {
        return (type.access & Opcodes.ACC_INTERFACE) != 0;
    }

    static boolean isStatic(MethodNode method) {
        return (method.access & Opcodes.ACC_STATIC) != 0;
    }

    void writeStub(MethodNode stub, MethodNode gate, MethodNode body) {
        LabelNode start = new LabelNode();
        LabelNode end = new LabelNode();
        stub.instructions.add(start);
        for (AbstractInsnNode instruction : body.instructions) {
            if (instruction instanceof LineNumberNode first) {
                stub.instructions.add(new LineNumberNode(first.line, start));
                break;
            }
        }
        forward(stub, gate);
        stub.instructions.add(end);
        int slots = argumentSlots(stub);
        stub.visitMaxs(Math.max(slots, 2), slots);

        // Spring 5 and AspectJ read parameter names from the local variable table.
        Set<Integer> named = new HashSet<>();
        for (LocalVariableNode local : body.localVariables) {
            if (local.index < slots && named.add(local.index)) {
                stub.localVariables.add(
                        new LocalVariableNode(local.name, local.desc, local.signature, start, end, local.index));
            }
        }
    }

    MethodNode gate(int index, MethodNode method, MethodNode body) {
        int access = WovenFormat.ADDED | (method.access & Opcodes.ACC_STATIC);
        MethodNode gate = new MethodNode(access, WovenFormat.gateName(index, method.name), method.desc, null, null);
        askForRoute(gate, index);
        Label routed = new Label();
        gate.visitInsn(Opcodes.DUP);
        gate.visitJumpInsn(Opcodes.IFNONNULL, routed);
        gate.visitInsn(Opcodes.POP);
        forward(gate, body);

        gate.visitLabel(routed);
        gate.visitFrame(Opcodes.F_SAME1, 0, null, 1, new Object[] {OBJECT});
        gate.visitInsn(Opcodes.DUP);
        if (isStatic(gate)) {
            gate.visitInsn(Opcodes.ACONST_NULL);
        } else {
            gate.visitVarInsn(Opcodes.ALOAD, 0);
        }
        pushArgumentArray(gate);
        gate.visitMethodInsn(Opcodes.INVOKESTATIC, WovenFormat.RUNTIME_2, "begin", BEGIN, false);
        gate.visitInsn(Opcodes.SWAP);
        gate.visitMethodInsn(Opcodes.INVOKESTATIC, WovenFormat.RUNTIME_2, "invocation", INVOCATION, false);
        gate.visitMethodInsn(Opcodes.INVOKEINTERFACE, INTERCEPTOR, "invoke", INVOKE, true);
        Type result = Type.getReturnType(method.desc);
        Values.unbox(gate, result);
        gate.visitInsn(result.getOpcode(Opcodes.IRETURN));
        gate.visitMaxs(argumentSlots(gate) + SPARE_STACK, argumentSlots(gate));
        return gate;
    }

    /** Makes the super call for the woven override of that index, and tells the runtime while it lasts. */
    MethodNode superCall(int number, int index, MethodInsnNode call) {
        MethodNode helper = new MethodNode(WovenFormat.ADDED, WovenFormat.superCallName(number), call.desc, null, null);
        int token = argumentSlots(helper);
        Label start = new Label();
        Label end = new Label();
        Label failed = new Label();
        helper.visitTryCatchBlock(start, end, failed, null);

        helper.visitVarInsn(Opcodes.ALOAD, 0);
        if (isInterface()) {
            helper.visitInsn(Opcodes.ACONST_NULL);
        } else {
            pushBinding(helper);
        }
        helper.visitLdcInsn(Type.getObjectType(type.name));
        Values.push(helper, index);
        helper.visitMethodInsn(Opcodes.INVOKESTATIC, WovenFormat.RUNTIME_2, "enterSuper", ROUTE, false);
        helper.visitVarInsn(Opcodes.ASTORE, token);

        helper.visitLabel(start);
        pushArguments(helper);
        helper.visitMethodInsn(Opcodes.INVOKESPECIAL, call.owner, call.name, call.desc, call.itf);
        helper.visitLabel(end);
        leaveSuper(helper, token);
        helper.visitInsn(Type.getReturnType(call.desc).getOpcode(Opcodes.IRETURN));

        Object[] locals = new Object[token + 1];
        Arrays.fill(locals, Opcodes.TOP);
        locals[token] = OBJECT;
        helper.visitLabel(failed);
        helper.visitFrame(Opcodes.F_FULL, locals.length, locals, 1, new Object[] {"java/lang/Throwable"});
        leaveSuper(helper, token);
        helper.visitInsn(Opcodes.ATHROW);
        helper.visitMaxs(token + SPARE_STACK, token + 1);
        return helper;
    }

    private static void leaveSuper(MethodNode helper, int token) {
        helper.visitVarInsn(Opcodes.ALOAD, token);
        helper.visitMethodInsn(
                Opcodes.INVOKESTATIC, WovenFormat.RUNTIME_2, "leaveSuper", "(Ljava/lang/Object;)V", false);
    }

    private void pushBinding(MethodNode method) {
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitFieldInsn(Opcodes.GETFIELD, type.name, WovenFormat.BINDING_FIELD, WovenFormat.BINDING_DESCRIPTOR);
    }

    private void askForRoute(MethodNode gate, int index) {
        String descriptor = ROUTE_STATIC;
        if (!isStatic(gate)) {
            gate.visitVarInsn(Opcodes.ALOAD, 0);
            descriptor = ROUTE_IN_INTERFACE;
            if (!isInterface()) {
                pushBinding(gate);
                descriptor = ROUTE;
            }
        }
        gate.visitLdcInsn(Type.getObjectType(type.name));
        Values.push(gate, index);
        gate.visitMethodInsn(Opcodes.INVOKESTATIC, WovenFormat.RUNTIME, "route", descriptor, false);
    }

    private static void pushArgumentArray(MethodNode gate) {
        Type[] parameters = Type.getArgumentTypes(gate.desc);
        Values.push(gate, parameters.length);
        gate.visitTypeInsn(Opcodes.ANEWARRAY, OBJECT);
        int slot = isStatic(gate) ? 0 : 1;
        for (int i = 0; i < parameters.length; i++) {
            gate.visitInsn(Opcodes.DUP);
            Values.push(gate, i);
            gate.visitVarInsn(parameters[i].getOpcode(Opcodes.ILOAD), slot);
            Values.box(gate, parameters[i]);
            gate.visitInsn(Opcodes.AASTORE);
            slot += parameters[i].getSize();
        }
    }

    /** Passes the caller's own arguments on, and returns the result. */
    private void forward(MethodNode caller, MethodNode callee) {
        pushArguments(caller);
        invoke(caller, callee);
        caller.visitInsn(Type.getReturnType(caller.desc).getOpcode(Opcodes.IRETURN));
    }

    private static void pushArguments(MethodNode caller) {
        int slot = 0;
        if (!isStatic(caller)) {
            caller.visitVarInsn(Opcodes.ALOAD, slot++);
        }
        for (Type parameter : Type.getArgumentTypes(caller.desc)) {
            caller.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
            slot += parameter.getSize();
        }
    }

    void invoke(MethodNode caller, MethodNode callee) {
        int opcode = isStatic(callee) ? Opcodes.INVOKESTATIC : Opcodes.INVOKESPECIAL;
        caller.visitMethodInsn(opcode, type.name, callee.name, callee.desc, isInterface());
    }

    static int argumentSlots(MethodNode method) {
        return (Type.getArgumentsAndReturnSizes(method.desc) >> 2) - (isStatic(method) ? 1 : 0);
    }
}
