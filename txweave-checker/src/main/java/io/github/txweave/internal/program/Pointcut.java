package io.github.txweave.internal.program;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** An AspectJ pointcut, as far as a method's declaration can answer it. */
public final class Pointcut {
    private static final Pattern TOKEN =
            Pattern.compile("\\s*(&&|\\|\\||!|\\(|\\)|(?i:and|or|not)\\b|[@\\w.$]+\\s*\\()");
    private static final Pattern EXECUTION =
            Pattern.compile("(?:@(\\S+)\\s+)?(.*)\\s+(\\S+?)\\s*\\((.*)\\)(?:\\s+throws.*)?", Pattern.DOTALL);
    private static final int MAX_DEPTH = 20;

    private final Program program;
    private final Names names;
    private final String text;
    private final int depth;
    private int position;

    private Pointcut(Program program, Names names, String text, int depth) {
        this.program = program;
        this.names = names;
        this.text = text;
        this.depth = depth;
    }

    /** Throws {@link IllegalArgumentException}, with the part that it does not understand. */
    public static Predicate<Member> parse(Program program, Names names, String text) {
        return new Pointcut(program, names, text, 0).whole();
    }

    private Predicate<Member> whole() {
        Predicate<Member> parsed = either();
        if (!text.substring(position).isBlank()) {
            throw new IllegalArgumentException(text.substring(position).strip());
        }
        return parsed;
    }

    private Predicate<Member> either() {
        Predicate<Member> left = both();
        while (accept("||", "or")) {
            left = left.or(both());
        }
        return left;
    }

    private Predicate<Member> both() {
        Predicate<Member> left = single();
        while (accept("&&", "and")) {
            left = left.and(single());
        }
        return left;
    }

    private Predicate<Member> single() {
        if (accept("!", "not")) {
            return single().negate();
        }
        if (accept("(")) {
            Predicate<Member> inner = either();
            accept(")");
            return inner;
        }
        Matcher token = TOKEN.matcher(text).region(position, text.length());
        if (!token.lookingAt() || token.group(1).length() < 2 || !token.group(1).endsWith("(")) {
            throw new IllegalArgumentException(text.substring(position).strip());
        }
        position = token.end();
        for (int open = 1; open > 0; position++) {
            if (position == text.length()) {
                throw new IllegalArgumentException(text);
            }
            open += text.charAt(position) == '(' ? 1 : text.charAt(position) == ')' ? -1 : 0;
        }
        return designator(
                token.group(1).replace("(", "").strip(),
                text.substring(token.end(), position - 1).strip());
    }

    private boolean accept(String... wanted) {
        Matcher token = TOKEN.matcher(text).region(position, text.length());
        boolean found = token.lookingAt() && Stream.of(wanted).anyMatch(token.group(1)::equalsIgnoreCase);
        position = found ? token.end() : position;
        return found;
    }

    private Predicate<Member> designator(String kind, String argument) {
        return switch (kind) {
            case "execution" -> execution(argument);
            case "within" -> within(argument);
            case "target", "this" -> within(names.typeOf(argument) + "+");
            case "@annotation" ->
                annotated(names.typeOf(argument), member -> member.method().annotations());
            case "@within", "@target" ->
                annotated(names.typeOf(argument), member -> member.owner().annotations());
            case "bean" -> {
                Pattern name = Pattern.compile("(?i)(.*/)?" + wildcards(argument) + "(Impl)?");
                yield member -> name.matcher(member.owner().name()).matches();
            }
            case "args", "@args" -> member -> true;
            default -> {
                String named = depth < MAX_DEPTH ? names.pointcut(kind) : null;
                if (named == null) {
                    throw new IllegalArgumentException(kind + "()");
                }
                yield new Pointcut(program, names, named, depth + 1).whole();
            }
        };
    }

    /** The types of the result and the parameters are not compared. */
    private Predicate<Member> execution(String signature) {
        Matcher parts = EXECUTION.matcher(signature);
        if (!parts.matches()) {
            throw new IllegalArgumentException("execution(" + signature + ")");
        }
        String qualified = parts.group(3);
        int dot = qualified.lastIndexOf('.');
        Pattern name = Pattern.compile(wildcards(qualified.substring(dot + 1)));
        Predicate<Member> declarer = within(
                dot < 0
                        ? "*"
                        : qualified.charAt(dot - 1) == '.'
                                ? qualified.substring(0, dot + 1) + "*"
                                : qualified.substring(0, dot));
        Predicate<Member> annotation = parts.group(1) == null
                ? member -> true
                : annotated(parts.group(1), member -> member.method().annotations());
        boolean publicOnly = parts.group(2).startsWith("public");
        boolean withoutParameters = parts.group(4).isBlank();
        return annotation.and(member -> name.matcher(member.name()).matches()
                && (!publicOnly || member.is(Opcodes.ACC_PUBLIC))
                && (!withoutParameters || member.method().descriptor().startsWith("()"))
                && (declarer.test(member) || program.overridden(member).stream().anyMatch(declarer)));
    }

    private Predicate<Member> within(String pattern) {
        if (pattern.startsWith("@") && pattern.contains(" ")) {
            return annotated(
                            pattern.substring(1, pattern.indexOf(' ')),
                            member -> member.owner().annotations())
                    .and(within(pattern.substring(pattern.indexOf(' ')).strip()));
        }
        Predicate<String> type = type(pattern.replace("+", ""));
        return pattern.endsWith("+")
                ? member -> program.lineage(member.owner().name()).stream().anyMatch(type)
                : member -> type.test(member.owner().name());
    }

    private static Predicate<Member> annotated(String pattern, Function<Member, List<String>> annotations) {
        Predicate<String> type = type(pattern);
        return member -> annotations.apply(member).stream().anyMatch(type);
    }

    /** A name without a package stands for one in any package. */
    private static Predicate<String> type(String pattern) {
        Pattern compiled =
                Pattern.compile((pattern.contains(".") ? "" : "(.*/)?") + wildcards(pattern.replace('$', '.')));
        return name -> compiled.matcher(name.replace('$', '/')).matches();
    }

    private static String wildcards(String pattern) {
        return Pattern.compile("\\.\\.|\\.|\\*|[^.*]+")
                .matcher(pattern)
                .replaceAll(part -> Matcher.quoteReplacement(
                        switch (part.group()) {
                            case ".." -> "/(.*/)?";
                            case "." -> "/";
                            case "*" -> "[^/]*";
                            default -> Pattern.quote(part.group());
                        }));
    }

    /** What the names in a pointcut stand for. */
    public interface Names {
        /** The text of a named pointcut, or null. */
        @Nullable
        String pointcut(String name);

        /** The type that a parameter's name binds; any other name as it is. */
        default String typeOf(String name) {
            return name;
        }
    }
}
