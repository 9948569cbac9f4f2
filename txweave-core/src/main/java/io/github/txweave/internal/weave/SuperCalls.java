package io.github.txweave.internal.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Finds each {@code super.m()} that an override of {@code m} makes, and sends it through a helper that tells the runtime
 * so. The superclass's stub could not see who called it.
 */
final class SuperCalls {

    private SuperCalls() {}

    /** Takes the methods that are about to be woven, in the order of their indexes, and returns the helpers. */
    static List<MethodNode> redirect(ClassNode type, List<MethodNode> methods, Scaffolding scaffolding) {
        List<MethodNode> helpers = new ArrayList<>();
        List<MethodNode> synthetic = type.methods.stream()
                .filter(method -> (method.access & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE)) != 0)
                .toList();
        for (int index = 0; index < methods.size(); index++) {
            MethodNode override = methods.get(index);
            if ((override.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) != 0) {
                continue;
            }
            Set<String> overridden = overriddenKeys(override, synthetic);
            for (MethodNode code : textOf(override, synthetic)) {
                for (MethodInsnNode call : callsIn(code)) {
                    if (call.getOpcode() == Opcodes.INVOKESPECIAL
                            && !call.owner.equals(type.name)
                            && overridden.contains(call.name + call.desc)) {
                        MethodNode helper = scaffolding.superCall(helpers.size(), index, call);
                        helpers.add(helper);
                        call.owner = type.name;
                        call.name = helper.name;
                        call.itf = scaffolding.isInterface();
                    }
                }
            }
        }
        return helpers;
    }

    /** Points the calls of the helpers at the superclass again. */
    static void restore(ClassNode type) {
        Map<String, MethodInsnNode> originals = new HashMap<>();
        for (MethodNode method : type.methods) {
            if (WovenFormat.isSuperCall(method.access, method.name)) {
                callsIn(method).stream()
                        .filter(call -> call.getOpcode() == Opcodes.INVOKESPECIAL)
                        .forEach(call -> originals.put(method.name, call));
            }
        }
        for (MethodNode method : originals.isEmpty() ? List.<MethodNode>of() : type.methods) {
            for (MethodInsnNode call : callsIn(method)) {
                MethodInsnNode original = call.owner.equals(type.name) ? originals.get(call.name) : null;
                if (original != null) {
                    call.owner = original.owner;
                    call.name = original.name;
                    call.itf = original.itf;
                }
            }
        }
    }

    /** Where generics or a covariant result change the descriptor, a bridge has the overridden one. */
    private static Set<String> overriddenKeys(MethodNode override, List<MethodNode> synthetic) {
        String key = override.name + override.desc;
        Set<String> keys = new HashSet<>(Set.of(key));
        for (MethodNode bridge : synthetic) {
            if ((bridge.access & Opcodes.ACC_BRIDGE) != 0
                    && callsIn(bridge).stream().anyMatch(call -> key.equals(call.name + call.desc))) {
                keys.add(bridge.name + bridge.desc);
            }
        }
        return keys;
    }

    /**
     * The method and its lambdas. An inner class calls {@code Outer.super.m()} through an accessor, which does not show
     * where that class stands. It counts as the override's, which leaves the call as it is without weaving.
     */
    private static Set<MethodNode> textOf(MethodNode override, List<MethodNode> synthetic) {
        Set<MethodNode> text = new LinkedHashSet<>();
        addWithLambdas(override, synthetic, text);
        synthetic.stream().filter(method -> method.name.startsWith("access$")).forEach(text::add);
        return text;
    }

    private static void addWithLambdas(MethodNode method, List<MethodNode> synthetic, Set<MethodNode> text) {
        if (!text.add(method)) {
            return;
        }
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof InvokeDynamicInsnNode dynamic) {
                for (Object argument : dynamic.bsmArgs) {
                    if (argument instanceof Handle handle) {
                        synthetic.stream()
                                .filter(lambda ->
                                        lambda.name.equals(handle.getName()) && lambda.desc.equals(handle.getDesc()))
                                .forEach(lambda -> addWithLambdas(lambda, synthetic, text));
                    }
                }
            }
        }
    }

    private static List<MethodInsnNode> callsIn(MethodNode method) {
        List<MethodInsnNode> calls = new ArrayList<>();
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof MethodInsnNode call) {
                calls.add(call);
            }
        }
        return calls;
    }
}
