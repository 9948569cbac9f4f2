package io.github.txweave.internal.classes;

import java.util.StringJoiner;
import org.objectweb.asm.Type;

/** Names as a user reads them. */
public final class Names {
    private Names() {}

    public static String ofClass(String internalName) {
        return internalName.replace('/', '.');
    }

    /** For example {@code com.acme.Orders#place(String, int)}. */
    public static String ofMethod(String owner, String name, String descriptor) {
        StringJoiner parameters = new StringJoiner(", ", "(", ")");
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            String qualified = parameter.getClassName();
            parameters.add(qualified.substring(qualified.lastIndexOf('.') + 1));
        }
        return ofClass(owner) + "#" + name + parameters;
    }

    public static String count(int number, String one, String many) {
        return number + " " + (number == 1 ? one : many);
    }
}
