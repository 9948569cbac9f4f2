package io.github.txweave.internal.weave;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Turns a woven class back into what the compiler wrote. */
public final class Unweaver {
    private Unweaver() {}

    /** Does nothing to a class that is not woven. */
    public static void restore(ClassNode type) {
        SuperCalls.restore(type);
        Map<String, MethodNode> bodies = new HashMap<>();
        for (MethodNode method : type.methods) {
            if (WovenFormat.isBody(method.access, method.name)) {
                bodies.put(method.name + method.desc, method);
            }
        }
        List<MethodNode> original = new ArrayList<>();
        Set<MethodNode> moved = new HashSet<>();
        for (MethodNode method : type.methods) {
            MethodNode body = bodies.get(WovenFormat.BODY_PREFIX + method.name + method.desc);
            if (body != null) {
                ClassRewriter.moveCode(body, method);
                moved.add(body);
            }
            if (!WovenFormat.isGenerated(method.access, method.name)) {
                original.add(method);
            }
        }
        original.removeAll(moved);
        type.methods = original;
        type.fields.removeIf(field -> WovenFormat.isGenerated(field.access, field.name));
    }
}
