package io.github.txweave.internal.classes;

import java.util.List;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A method's declaration.
 *
 * @param generic whether it has a generic signature, so that an override may erase differently
 * @param annotations the internal names of its run-time annotations
 * @param exceptions those of its throws clause
 */
public record MethodSummary(
        int access,
        String name,
        String descriptor,
        boolean generic,
        List<String> annotations,
        List<String> parameterAnnotations,
        List<String> exceptions) {
    private static final Set<String> OBJECT_METHODS =
            Set.of("equals(Ljava/lang/Object;)Z", "hashCode()I", "toString()Ljava/lang/String;", "finalize()V");

    /** Whether it overrides a method of Object, to which Spring never applies a class's annotation. */
    public boolean isOfObject() {
        return OBJECT_METHODS.contains(key());
    }

    /** Name and descriptor, which identify a method within its class. */
    public String key() {
        return name + descriptor;
    }

    public boolean is(int anyOfTheseFlags) {
        return (access & anyOfTheseFlags) != 0;
    }

    /** Whether someone wrote it as a method: no constructor, initialiser, bridge or lambda body. */
    public boolean isSourceMethod() {
        return !is(Opcodes.ACC_SYNTHETIC | Opcodes.ACC_BRIDGE) && name.charAt(0) != '<';
    }

    /** Whether it takes part in inheritance, which is also what an annotation on the class covers. */
    public boolean isVirtual() {
        return isSourceMethod() && !is(Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC);
    }

    /** Whether this could override or implement the other. Errs towards yes where generics are involved. */
    public boolean mayOverride(MethodSummary other) {
        if (!name.equals(other.name) || !isVirtual() || !other.isVirtual()) {
            return false;
        }
        Type[] mine = Type.getArgumentTypes(descriptor);
        Type[] theirs = Type.getArgumentTypes(other.descriptor);
        if (mine.length != theirs.length) {
            return false;
        }
        for (int i = 0; i < mine.length; i++) {
            boolean mayEraseAlike = (generic || other.generic) && isReference(mine[i]) && isReference(theirs[i]);
            if (!mayEraseAlike && !mine[i].equals(theirs[i])) {
                return false;
            }
        }
        return true;
    }

    private static boolean isReference(Type type) {
        return type.getSort() >= Type.ARRAY;
    }
}
