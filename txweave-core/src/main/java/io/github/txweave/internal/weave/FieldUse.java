package io.github.txweave.internal.weave;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Tells whether a private or final method needs its object's fields. One that does not, such as a template method,
 * works on a class proxy today, and the calls that it makes there get the proxy's advice.
 */
final class FieldUse {
    private final ClassNode type;
    private final Set<String> woven;
    private final Map<String, MethodNode> methods = new HashMap<>();

    /** Takes the class before it is woven, and the keys of the methods that will be. */
    FieldUse(ClassNode type, Set<String> woven) {
        this.type = type;
        this.woven = woven;
        type.methods.forEach(method -> methods.put(method.name + method.desc, method));
    }

    /** Errs towards false: a method that was wrongly left on the proxy would find its fields null. */
    boolean canRunOnProxy(MethodNode method) {
        return isOutOfProxysReach(method) && !needsFields(method, new HashSet<>());
    }

    private boolean needsFields(MethodNode method, Set<MethodNode> seen) {
        if (!seen.add(method)) {
            return false;
        }
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FieldInsnNode && instruction.getOpcode() >= Opcodes.GETFIELD) {
                return true;
            }
            if (instruction instanceof MethodInsnNode call && callNeedsFields(call, seen)) {
                return true;
            }
            if (instruction instanceof InvokeDynamicInsnNode dynamic) {
                for (Object argument : dynamic.bsmArgs) {
                    if (argument instanceof Handle lambda
                            && ownNeedsFields(lambda.getOwner(), lambda.getName() + lambda.getDesc(), seen)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean callNeedsFields(MethodInsnNode call, Set<MethodNode> seen) {
        if (call.name.equals("<init>")) {
            // An inner class reads the fields of the object that it is given.
            return call.desc.contains("L" + type.name + ";");
        }
        boolean superCall = call.getOpcode() == Opcodes.INVOKESPECIAL && !call.owner.equals(type.name);
        return superCall || ownNeedsFields(call.owner, call.name + call.desc, seen);
    }

    /** A woven callee finds its own way to the target, and the proxy passes on the calls that it can override. */
    private boolean ownNeedsFields(String owner, String key, Set<MethodNode> seen) {
        MethodNode callee = owner.equals(type.name) && !woven.contains(key) ? methods.get(key) : null;
        return callee != null && isOutOfProxysReach(callee) && needsFields(callee, seen);
    }

    private static boolean isOutOfProxysReach(MethodNode method) {
        return (method.access & (Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL | Opcodes.ACC_STATIC)) != 0;
    }
}
