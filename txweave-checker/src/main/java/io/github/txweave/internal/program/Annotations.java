package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.PlainPackages;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Reads annotation values, and follows annotations on annotations. */
public final class Annotations {
    private static final String ALIAS_FOR = "Lorg/springframework/core/annotation/AliasFor;";

    private Annotations() {}

    public static String typeOf(AnnotationNode annotation) {
        return Type.getType(annotation.desc).getInternalName();
    }

    /** Enum constants become their names, classes their internal names, and arrays lists. */
    public static Map<String, Object> values(AnnotationNode annotation) {
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; annotation.values != null && i < annotation.values.size(); i += 2) {
            values.put((String) annotation.values.get(i), plain(annotation.values.get(i + 1)));
        }
        return values;
    }

    /** The values of a method's annotation, present or composed; null when it has none. */
    public static @Nullable Map<String, Object> on(Program program, Member member, String wanted) {
        return member.method().annotations().isEmpty()
                ? null
                : merged(program, program.node(member).visibleAnnotations, wanted, new HashSet<>());
    }

    public static @Nullable Map<String, Object> on(Program program, ClassSummary type, String wanted) {
        return type.annotations().isEmpty()
                ? null
                : merged(program, program.node(type).visibleAnnotations, wanted, new HashSet<>());
    }

    /** The values of the wanted annotation, present or composed, with the overrides of those composed from it. */
    static @Nullable Map<String, Object> merged(
            Program program, @Nullable List<AnnotationNode> present, String wanted, Set<String> seen) {
        List<AnnotationNode> annotations = present == null ? List.of() : present;
        for (AnnotationNode annotation : annotations) {
            if (typeOf(annotation).equals(wanted)) {
                return values(annotation);
            }
        }
        for (AnnotationNode annotation : annotations) {
            String name = typeOf(annotation);
            ClassSummary type = !PlainPackages.contain(name) && seen.add(name) ? program.find(name) : null;
            Map<String, Object> inner =
                    type == null ? null : merged(program, program.node(type).visibleAnnotations, wanted, seen);
            if (type != null && inner != null) {
                applyAliases(program.node(type), values(annotation), inner);
                return inner;
            }
        }
        return null;
    }

    private static void applyAliases(ClassNode composed, Map<String, Object> given, Map<String, Object> into) {
        for (MethodNode element : composed.methods) {
            Object value = given.getOrDefault(
                    element.name, element.annotationDefault == null ? null : plain(element.annotationDefault));
            for (AnnotationNode alias :
                    element.visibleAnnotations == null ? List.<AnnotationNode>of() : element.visibleAnnotations) {
                Map<String, Object> target = values(alias);
                if (value != null && alias.desc.equals(ALIAS_FOR) && target.containsKey("annotation")) {
                    into.put(
                            (String) target.getOrDefault("attribute", target.getOrDefault("value", element.name)),
                            value);
                }
            }
        }
    }

    private static Object plain(Object value) {
        if (value instanceof String[] constant) {
            return constant[1];
        }
        if (value instanceof List<?> list) {
            return list.stream().map(Annotations::plain).toList();
        }
        if (value instanceof AnnotationNode nested) {
            return values(nested);
        }
        return value instanceof Type type ? type.getInternalName() : value;
    }
}
