package io.github.txweave.internal.weave;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassFiles;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassTooLargeException;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodTooLargeException;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** Rewrites one class. Bodies move with their frames, so no other class is ever looked up. */
final class ClassRewriter {
    private ClassRewriter() {}

    static byte[] rewrite(byte[] classFile, Set<String> methodKeys, Object where) {
        ClassNode type = new ClassNode();
        ClassReader reader = ClassFiles.read(classFile, where, type, 0);
        try {
            Unweaver.restore(type);
            weave(type, methodKeys);
            // Keeping the constant pool keeps the attributes of other compilers valid, which ASM copies unread.
            ClassWriter writer = new ClassWriter(reader, 0);
            type.accept(writer);
            return writer.toByteArray();
        } catch (ClassTooLargeException | MethodTooLargeException tooLarge) {
            throw new BadInputException(
                    where,
                    "cannot be woven, since it would outgrow the class file format (" + tooLarge.getMessage() + ")",
                    "Split the class, or exclude it from weaving",
                    tooLarge);
        } catch (RuntimeException failure) {
            throw new BadInputException(
                    where,
                    "cannot be woven (" + failure + ")",
                    "Compile it again, or exclude it from weaving",
                    failure);
        }
    }

    private static void weave(ClassNode type, Set<String> methodKeys) {
        Scaffolding scaffolding = new Scaffolding(type);
        FieldUse fieldUse = new FieldUse(type, methodKeys);
        List<MethodNode> methods = type.methods.stream()
                .filter(method -> methodKeys.contains(method.name + method.desc))
                .toList();
        // Both read the code as the compiler left it.
        List<MethodNode> runOnProxy =
                methods.stream().filter(fieldUse::canRunOnProxy).toList();
        List<MethodNode> superCalls = SuperCalls.redirect(type, methods, scaffolding);
        List<MethodNode> bodies = new ArrayList<>();
        for (MethodNode method : methods) {
            MethodNode body = newBody(method);
            moveCode(method, body);
            MethodNode gate = scaffolding.gate(bodies.size(), method, body);
            if (runOnProxy.contains(method) && !scaffolding.isInterface()) {
                gate.access |= WovenFormat.CAN_RUN_ON_PROXY;
            }
            scaffolding.writeStub(method, gate, body);
            type.methods.add(gate);
            type.methods.add(body);
            bodies.add(body);
        }
        type.methods.addAll(superCalls);
        type.methods.addAll(new Dispatchers(type, scaffolding).of(bodies));
        if (!scaffolding.isInterface() && !bodies.stream().allMatch(Scaffolding::isStatic)) {
            type.fields.add(new FieldNode(
                    WovenFormat.ADDED | Opcodes.ACC_TRANSIENT,
                    WovenFormat.BINDING_FIELD,
                    WovenFormat.BINDING_DESCRIPTOR,
                    null,
                    null));
        }
        requireUniqueMembers(type);
    }

    /** The body is synchronized as well as the stub, since a reactive transaction runs it after the stub returned. */
    private static MethodNode newBody(MethodNode method) {
        int kept = Opcodes.ACC_STATIC | Opcodes.ACC_SYNCHRONIZED | Opcodes.ACC_STRICT;
        return new MethodNode(
                WovenFormat.ADDED | (method.access & kept),
                WovenFormat.BODY_PREFIX + method.name,
                method.desc,
                null,
                null);
    }

    /** Leaves {@code from} without code. */
    static void moveCode(MethodNode from, MethodNode to) {
        to.instructions = from.instructions;
        to.tryCatchBlocks = from.tryCatchBlocks;
        to.localVariables = from.localVariables;
        to.visibleLocalVariableAnnotations = from.visibleLocalVariableAnnotations;
        to.invisibleLocalVariableAnnotations = from.invisibleLocalVariableAnnotations;
        to.maxStack = from.maxStack;
        to.maxLocals = from.maxLocals;
        from.instructions = new InsnList();
        from.tryCatchBlocks = new ArrayList<>();
        from.localVariables = new ArrayList<>();
        from.visibleLocalVariableAnnotations = null;
        from.invisibleLocalVariableAnnotations = null;
    }

    private static void requireUniqueMembers(ClassNode type) {
        Set<String> members = new HashSet<>();
        Stream.concat(
                        type.methods.stream().map(method -> method.name + method.desc),
                        type.fields.stream().map(field -> field.name + field.desc))
                .forEach(member -> {
                    if (!members.add(member)) {
                        throw new IllegalStateException("it already has a member " + member);
                    }
                });
    }
}
