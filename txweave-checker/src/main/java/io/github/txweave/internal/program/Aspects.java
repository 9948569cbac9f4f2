package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.ClassSummary;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** The advice of the application's {@code @Aspect} classes. */
public final class Aspects {
    private static final String ASPECTJ = "org/aspectj/lang/annotation/";
    private static final List<String> KINDS = List.of("Around", "Before", "After", "AfterReturning", "AfterThrowing");

    private final Map<Member, Predicate<Member>> advice = new LinkedHashMap<>();
    private final Set<Member> notUnderstood = new HashSet<>();

    public Aspects(Program program) {
        for (ClassSummary type : program.classes()) {
            for (Member member :
                    type.annotations().contains(ASPECTJ + "Aspect") ? program.members(type) : List.<Member>of()) {
                KINDS.stream()
                        .map(kind -> expression(program, member, kind))
                        .filter(Objects::nonNull)
                        .forEach(text -> add(program, member, text));
            }
        }
    }

    /** The names of the advice methods whose pointcuts match, or may. */
    public List<String> matching(Member member) {
        return advice.entrySet().stream()
                .filter(each -> each.getValue().test(member))
                .map(each -> each.getKey().shortName().replaceFirst("\\(.*", "")
                        + (notUnderstood.contains(each.getKey()) ? " (perhaps)" : ""))
                .toList();
    }

    /** The text of a {@code @Pointcut} method, which is in the given aspect unless its name says otherwise. */
    static @Nullable String namedPointcut(Program program, @Nullable ClassSummary aspect, String name) {
        Member declaration = pointcutMethod(program, aspect, name);
        return declaration == null ? null : expression(program, declaration, "Pointcut");
    }

    private static @Nullable Member pointcutMethod(Program program, @Nullable ClassSummary aspect, String name) {
        int dot = name.lastIndexOf('.');
        ClassSummary owner =
                dot < 0 ? aspect : program.find(name.substring(0, dot).replace('.', '/'));
        return owner == null
                ? null
                : Stream.concat(Stream.of(owner), program.supertypes(owner).stream())
                        .flatMap(type -> program.members(type).stream())
                        .filter(member -> member.name().equals(name.substring(dot + 1)))
                        .findFirst()
                        .orElse(null);
    }

    private void add(Program program, Member method, String text) {
        Pointcut.Names names = new Pointcut.Names() {
            @Override
            public @Nullable String pointcut(String name) {
                return namedPointcut(program, method.owner(), name);
            }

            /** Class files need not have the names of parameters, and the one that is bound nearly always comes last. */
            @Override
            public String typeOf(String name) {
                Type[] parameters = Type.getArgumentTypes(method.method().descriptor());
                return name.matches("[a-z]\\w*") && parameters.length > 0
                        ? parameters[parameters.length - 1].getClassName()
                        : name;
            }
        };
        try {
            advice.put(method, Pointcut.parse(program, names, text));
        } catch (IllegalArgumentException unknown) {
            advice.put(method, member -> true);
            notUnderstood.add(method);
        }
    }

    private static @Nullable String expression(Program program, Member member, String kind) {
        Map<String, Object> values = Annotations.on(program, member, ASPECTJ + kind);
        return values == null ? null : String.valueOf(values.getOrDefault("pointcut", values.get("value")));
    }
}
