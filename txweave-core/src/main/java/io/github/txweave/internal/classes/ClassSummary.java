package io.github.txweave.internal.classes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A class's declaration, without code. All names are internal ones, such as {@code com/acme/Orders}.
 *
 * @param version the major class file version
 * @param annotations the names of its run-time annotations
 * @param listed the annotations that its {@code @InterceptSelfCalls} names
 */
public record ClassSummary(
        int version,
        int access,
        String name,
        @Nullable String superName,
        List<String> interfaces,
        List<String> annotations,
        List<String> listed,
        List<MethodSummary> methods) {

    private static final List<String> PROXY_MARKS =
            List.of("CGLIB$$", "$MockitoMock$", "$HibernateProxy", "$ByteBuddy$", "_$$_jvst");

    public boolean isInterface() {
        return (access & Opcodes.ACC_INTERFACE) != 0;
    }

    public boolean isAnonymous() {
        return name.matches(".*\\$\\d+");
    }

    public boolean isKotlin() {
        return annotations.contains("kotlin/Metadata");
    }

    /** Whether a library generated it as a proxy or mock. It inherits annotations, but only passes calls on. */
    public boolean isGeneratedProxy() {
        return "java/lang/reflect/Proxy".equals(superName)
                || PROXY_MARKS.stream().anyMatch(name::contains);
    }

    /** The superclass, then the interfaces. */
    public List<String> directSupertypes() {
        List<String> supertypes = new ArrayList<>(interfaces.size() + 1);
        if (superName != null) {
            supertypes.add(superName);
        }
        supertypes.addAll(interfaces);
        return supertypes;
    }

    public String displayName() {
        return Names.ofClass(name);
    }

    public String displayName(MethodSummary method) {
        return Names.ofMethod(name, method.name(), method.descriptor());
    }
}
