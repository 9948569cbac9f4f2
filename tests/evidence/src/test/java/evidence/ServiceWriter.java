package evidence;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import io.github.txweave.InterceptSelfCalls;
import java.lang.reflect.Modifier;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/**
 * Writes one service of a blueprint as an interface and a class. Each method hands over to {@link Actor#play}, and has a
 * static {@code call} method beside it, through which the actor makes a call within the bean.
 *
 * @param allPublic whether this is the twin, whose proxy has to reach every method
 */
record ServiceWriter(Blueprint.Service service, String name, boolean allPublic, boolean selected) {
    private static final String ACTOR = Type.getInternalName(Actor.class);

    /** The aspects go by the name. */
    static String methodName(Blueprint.Operation operation, int index) {
        return "m" + index
                + operation.aspects().stream()
                        .sorted()
                        .map(side ->
                                side.name().charAt(0) + side.name().substring(1).toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining());
    }

    /** The interface first. */
    Map<String, byte[]> classes() {
        String api = name + "Api";
        ClassWriter contract = new ClassWriter(0);
        contract.visit(V17, ACC_PUBLIC | ACC_INTERFACE | ACC_ABSTRACT, api, null, "java/lang/Object", null);
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        type.visit(V17, ACC_PUBLIC, name, null, ACTOR, new String[] {api});
        MethodVisitor constructor = type.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        end(constructor, INVOKESPECIAL, ACTOR, "<init>", "()V");

        for (int index = 0; index < service.operations().size(); index++) {
            Blueprint.Operation operation = service.operations().get(index);
            String method = methodName(operation, index);
            int access = allPublic || index == 0 ? ACC_PUBLIC : operation.access();
            MethodVisitor code = type.visitMethod(access, method, "()V", null, null);
            MethodVisitor declared = Modifier.isPublic(access)
                    ? contract.visitMethod(ACC_PUBLIC | ACC_ABSTRACT, method, "()V", null, null)
                    : null;
            // The proxy before a decorator sees the interface alone.
            annotate(declared != null && service.has(Blueprint.Trait.DECORATED) ? declared : code, operation);
            if (selected) {
                code.visitAnnotation(Type.getDescriptor(InterceptSelfCalls.class), true)
                        .visitEnd();
            }
            code.visitVarInsn(ALOAD, 0);
            code.visitLdcInsn(index);
            end(code, INVOKESPECIAL, ACTOR, "play", "(I)V");

            MethodVisitor call =
                    type.visitMethod(ACC_PUBLIC | ACC_STATIC, "call" + index, "(Ljava/lang/Object;)V", null, null);
            call.visitVarInsn(ALOAD, 0);
            call.visitTypeInsn(CHECKCAST, name);
            end(call, INVOKEVIRTUAL, name, method, "()V");
        }
        Map<String, byte[]> classes = new LinkedHashMap<>();
        classes.put(api, contract.toByteArray());
        classes.put(name, type.toByteArray());
        return classes;
    }

    private static void end(MethodVisitor code, int opcode, String owner, String method, String descriptor) {
        code.visitMethodInsn(opcode, owner, method, descriptor, false);
        code.visitInsn(RETURN);
        code.visitMaxs(0, 0);
    }

    private static void annotate(MethodVisitor method, Blueprint.Operation operation) {
        if (operation.propagation() != null) {
            AnnotationVisitor annotation = method.visitAnnotation(Type.getDescriptor(Transactional.class), true);
            annotation.visit("transactionManager", "manager" + operation.database());
            annotation.visitEnum(
                    "propagation",
                    Type.getDescriptor(Propagation.class),
                    operation.propagation().name());
            annotation.visitEnd();
        }
    }
}
