package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.MethodSummary;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** A method of a class. */
public record Member(ClassSummary owner, MethodSummary method) {
    private static final Pattern LAMBDA = Pattern.compile("lambda\\$(.+)\\$\\w+|(.+?)\\$lambda.*");

    public String name() {
        return method.name();
    }

    public boolean is(int anyOfTheseFlags) {
        return method.is(anyOfTheseFlags);
    }

    public boolean hasCode() {
        return !is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE);
    }

    public boolean isVoid() {
        return method.descriptor().endsWith(")V");
    }

    public boolean isConstructor() {
        return name().equals("<init>");
    }

    /** The method in whose text a lambda stands, and any other method's own name. */
    public String sourceName() {
        Matcher lambda = LAMBDA.matcher(name());
        return lambda.matches() ? Objects.requireNonNullElse(lambda.group(1), lambda.group(2)) : name();
    }

    /** A name that survives edits elsewhere in the class: no numbers of lambdas or anonymous classes. */
    public String stableName() {
        return readableName().replaceAll("\\$\\d+", "\\$");
    }

    /** Without the package. */
    public String shortName() {
        return readableName().substring(owner.name().lastIndexOf('/') + 1);
    }

    private String readableName() {
        return sourceName().equals(name()) ? toString() : owner.displayName() + "#" + sourceName() + "(lambda)";
    }

    /** Each class is summarised once, and comparing whole summaries would be slow. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
        return other instanceof Member that && method == that.method;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(method);
    }

    @Override
    public String toString() {
        return owner.displayName(method);
    }
}
