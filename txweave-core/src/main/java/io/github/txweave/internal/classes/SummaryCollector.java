package io.github.txweave.internal.classes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Builds a {@link ClassSummary} from ASM's events. */
final class SummaryCollector extends ClassVisitor {
    private final List<String> annotations = new ArrayList<>();
    private final List<MethodSummary> methods = new ArrayList<>();
    private final List<String> listed = new ArrayList<>();
    private int version;
    private int access;
    private String name = "";
    private @Nullable String superName;
    private List<String> interfaces = List.of();

    SummaryCollector() {
        super(Opcodes.ASM9);
    }

    ClassSummary summary() {
        return new ClassSummary(
                version,
                access,
                name,
                superName,
                interfaces,
                List.copyOf(annotations),
                List.copyOf(listed),
                List.copyOf(methods));
    }

    @Override
    public void visit(
            int version,
            int access,
            String name,
            @Nullable String signature,
            @Nullable String superName,
            String[] interfaces) {
        this.version = version & 0xFFFF;
        this.access = access;
        this.name = requireNonNull(name);
        this.superName = superName;
        this.interfaces = List.of(interfaces);
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        collect(annotations, descriptor, visible);
        return !descriptor.equals("L" + Selection.ANNOTATION + ";")
                ? null
                : new AnnotationVisitor(api) {
                    @Override
                    public AnnotationVisitor visitArray(String element) {
                        return this;
                    }

                    @Override
                    public void visit(@Nullable String element, Object value) {
                        listed.add(((Type) value).getInternalName());
                    }
                };
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        if (name.isEmpty() || Type.getArgumentsAndReturnSizes(descriptor) <= 0) {
            throw new IllegalArgumentException("Malformed method declaration");
        }
        return new MethodVisitor(api) {
            private final List<String> own = new ArrayList<>();
            private final List<String> onParameters = new ArrayList<>();

            @Override
            public @Nullable AnnotationVisitor visitParameterAnnotation(
                    int parameter, String annotation, boolean visible) {
                return collect(onParameters, annotation, visible);
            }

            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                return collect(own, annotation, visible);
            }

            @Override
            public void visitEnd() {
                methods.add(new MethodSummary(
                        access,
                        name,
                        descriptor,
                        signature != null,
                        List.copyOf(own),
                        List.copyOf(onParameters),
                        exceptions == null ? List.of() : List.of(exceptions)));
            }
        };
    }

    /** Spring sees run-time annotations only. Their values are of no interest here. */
    private static @Nullable AnnotationVisitor collect(List<String> names, String descriptor, boolean visible) {
        String name = Type.getType(descriptor).getInternalName();
        if (visible || name.equals(Kotlin.JVM_OVERLOADS)) {
            names.add(name);
        }
        return null;
    }
}
