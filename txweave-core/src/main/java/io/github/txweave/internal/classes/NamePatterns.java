package io.github.txweave.internal.classes;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Selects classes by name. In a pattern, {@code *} and {@code ?} stay within one segment and {@code **} spans any
 * number of them. Dots and slashes both separate, and a pattern that matches a class matches those nested in it.
 */
public final class NamePatterns {
    public static final NamePatterns ALL = new NamePatterns(List.of(), List.of());

    private static final Pattern TOKEN = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?|[^*?]+");

    private final List<Pattern> includes;
    private final List<Pattern> excludes;

    /** No includes means all classes. */
    public NamePatterns(List<String> includes, List<String> excludes) {
        this.includes = compile(includes);
        this.excludes = compile(excludes);
    }

    public boolean selects(String internalName) {
        return (includes.isEmpty() || anyMatch(includes, internalName)) && !excludes(internalName);
    }

    public boolean excludes(String internalName) {
        return anyMatch(excludes, internalName);
    }

    private static boolean anyMatch(List<Pattern> patterns, String name) {
        for (Pattern pattern : patterns) {
            if (pattern.matcher(name).matches()) {
                return true;
            }
        }
        return false;
    }

    private static List<Pattern> compile(List<String> patterns) {
        List<Pattern> compiled = new ArrayList<>();
        for (String pattern : patterns) {
            // Maven passes null for an empty element.
            if (pattern != null && !pattern.isBlank()) {
                compiled.add(compile(pattern));
            }
        }
        return compiled;
    }

    private static Pattern compile(String pattern) {
        String path = pattern.strip()
                .replaceFirst("\\.(class|java)$", "")
                .replace('.', '/')
                .replace('\\', '/');
        StringBuilder regex = new StringBuilder();
        for (Matcher token = TOKEN.matcher(path); token.find(); ) {
            regex.append(
                    switch (token.group()) {
                        case "**/" -> "(.*/)?";
                        case "**" -> ".*";
                        case "*" -> "[^/]*";
                        case "?" -> "[^/]";
                        default -> Pattern.quote(token.group());
                    });
        }
        return Pattern.compile(regex + "(\\$.*)?");
    }

    /** From comma-separated lists, as an agent's or a compiler's options have them. Either may be null. */
    public static NamePatterns parse(@Nullable String includes, @Nullable String excludes) {
        return new NamePatterns(split(includes), split(excludes));
    }

    private static List<String> split(@Nullable String patterns) {
        return patterns == null ? List.of() : List.of(patterns.split(",", -1));
    }
}
