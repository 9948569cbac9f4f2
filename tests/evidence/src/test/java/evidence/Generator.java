package evidence;

import static org.objectweb.asm.Opcodes.*;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Writes a design as class files. In the twin every method is public, and each call that the rules intercept goes
 * through Spring's proxy. Every method takes a flag, by which the twin knows that it is under the class's annotation.
 */
record Generator(Design design, boolean twin, String base, String sub) {
    private static final AtomicLong NAMES = new AtomicLong();
    private static final String PROBE = Type.getInternalName(Probe.class);
    private static final String DESCRIPTOR = "(Z)V";

    static Generator of(Design design, boolean twin) {
        long number = NAMES.incrementAndGet();
        return new Generator(design, twin, "generated/Base" + number, "generated/Sub" + number);
    }

    /** The superclass first. */
    Map<String, byte[]> classes() {
        Map<String, byte[]> classes = new LinkedHashMap<>();
        classes.put(base, write(true));
        classes.put(sub, write(false));
        return classes;
    }

    private byte[] write(boolean inBase) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        String superclass = inBase ? "java/lang/Object" : base;
        type.visit(V17, ACC_PUBLIC | ACC_SUPER, inBase ? base : sub, null, superclass, null);
        if (design.blanketOnBase() == inBase) {
            annotate(type::visitAnnotation, design.blanket());
        }
        MethodVisitor constructor = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, superclass, "<init>", "()V", false);
        constructor.visitInsn(RETURN);
        constructor.visitMaxs(0, 0);
        for (int i = 0; i < design.operations().size(); i++) {
            Design.Operation operation = design.operations().get(i);
            if (operation.inBase() == inBase || (!inBase && operation.isOverridden())) {
                method(type, i, inBase);
            }
        }
        return type.toByteArray();
    }

    private void method(ClassWriter type, int index, boolean inBase) {
        Design.Operation operation = design.operations().get(index);
        boolean overrides = operation.inBase() != inBase;
        Design.Code code = overrides ? operation.override() : operation.code();
        MethodVisitor method =
                type.visitMethod(twin ? ACC_PUBLIC : access(operation), "m" + index, DESCRIPTOR, null, new String[] {
                    "java/lang/Exception"
                });
        annotate(method::visitAnnotation, code.declared());
        for (int i = 0; i < code.steps().size(); i++) {
            Design.Step step = code.steps().get(i);
            int callee = design.callee(index, inBase, step);
            // A static method has no object to call on.
            boolean calls = callee >= 0
                    && (operation.modifiers() != Design.Modifiers.STATIC
                            || design.operations().get(callee).modifiers() == Design.Modifiers.STATIC);
            if (step.action() == Design.Action.THROW_CHECKED || step.action() == Design.Action.THROW_UNCHECKED) {
                method.visitMethodInsn(
                        INVOKESTATIC,
                        PROBE,
                        step.action() == Design.Action.THROW_CHECKED ? "throwChecked" : "throwUnchecked",
                        "()V",
                        false);
            } else if (step.action() == Design.Action.WRITE || !calls) {
                method.visitLdcInsn((inBase ? "base " : "sub ") + index + "." + i);
                method.visitMethodInsn(INVOKESTATIC, PROBE, "write", "(Ljava/lang/String;)V", false);
            } else {
                guardedCall(method, callee, step.action() == Design.Action.CALL_AND_CATCH);
            }
        }
        if (overrides) {
            method.visitVarInsn(ALOAD, 0);
            method.visitVarInsn(ILOAD, 1);
            method.visitMethodInsn(INVOKESPECIAL, base, "m" + index, DESCRIPTOR, false);
        }
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
    }

    private void guardedCall(MethodVisitor method, int callee, boolean catches) {
        Label start = new Label();
        Label end = new Label();
        Label handler = new Label();
        Label after = new Label();
        if (catches) {
            method.visitTryCatchBlock(start, end, handler, "java/lang/Exception");
        }
        method.visitLabel(start);
        call(method, callee);
        method.visitLabel(end);
        if (catches) {
            method.visitJumpInsn(GOTO, after);
            method.visitLabel(handler);
            method.visitInsn(POP);
            method.visitLabel(after);
        }
    }

    private void call(MethodVisitor method, int index) {
        Design.Operation callee = design.operations().get(index);
        String owner = callee.inBase() ? base : sub;
        boolean isStatic = !twin && callee.modifiers() == Design.Modifiers.STATIC;
        if (!isStatic) {
            method.visitVarInsn(ALOAD, 0);
        }
        if (!twin) {
            method.visitInsn(ICONST_0);
        } else {
            Design.Declared declared = callee.onMethod();
            boolean covered = design.isCoveredByClass(callee);
            if (covered) {
                method.visitVarInsn(ILOAD, 1);
            } else {
                method.visitInsn(declared == null ? ICONST_1 : ICONST_0);
            }
            method.visitMethodInsn(INVOKESTATIC, PROBE, "receiver", "(Ljava/lang/Object;Z)Ljava/lang/Object;", false);
            method.visitTypeInsn(CHECKCAST, owner);
            if (covered || (declared != null && declared.propagation() == Propagation.NOT_SUPPORTED)) {
                method.visitInsn(covered ? ICONST_1 : ICONST_0);
            } else {
                method.visitVarInsn(ILOAD, 1);
            }
        }
        method.visitMethodInsn(isStatic ? INVOKESTATIC : INVOKEVIRTUAL, owner, "m" + index, DESCRIPTOR, false);
    }

    private static int access(Design.Operation operation) {
        return switch (operation.modifiers()) {
            case PUBLIC -> ACC_PUBLIC;
            case PROTECTED -> ACC_PROTECTED;
            case PACKAGE -> 0;
            case PRIVATE -> ACC_PRIVATE;
            case FINAL -> ACC_PUBLIC | ACC_FINAL;
            case STATIC -> ACC_STATIC;
        };
    }

    private static void annotate(BiFunction<String, Boolean, AnnotationVisitor> target, Design.Declared declared) {
        if (declared != null) {
            AnnotationVisitor annotation = target.apply(Type.getDescriptor(Transactional.class), true);
            annotation.visitEnum(
                    "propagation",
                    Type.getDescriptor(Propagation.class),
                    declared.propagation().name());
            rule(annotation, "rollbackFor", declared.rollsBackChecked(), IOException.class);
            rule(annotation, "noRollbackFor", declared.excusesUnchecked(), Probe.Unchecked.class);
            annotation.visitEnd();
        }
    }

    private static void rule(AnnotationVisitor annotation, String name, boolean present, Class<?> exception) {
        if (present) {
            AnnotationVisitor array = annotation.visitArray(name);
            array.visit(null, Type.getType(exception));
            array.visitEnd();
        }
    }
}
