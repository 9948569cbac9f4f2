package io.github.txweave.internal.classes;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Selects classes by name. In a pattern, {@code *} and {@code ?} stay within one segment and {@code **} spans any
 * number of them. Dots and slashes both separate, and a pattern that matches a class matches those nested in it.
 */
public final class NamePatterns {
    public static final NamePatterns ALL = new NamePatterns(List.of(), List.of());

    private static final Pattern TOKEN = Pattern.compile("\\*\\*/|\\*\\*|\\*|\\?|[^*?]+");

    private final Map<String, Pattern> includes;
    private final Map<String, Pattern> excludes;

    /** No includes means all classes. An element may hold several patterns, with commas between them. */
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

    /** The patterns that match none of the classes. */
    public List<String> unmatched(Collection<String> internalNames) {
        return Stream.concat(includes.entrySet().stream(), excludes.entrySet().stream())
                .filter(pattern ->
                        internalNames.stream().noneMatch(pattern.getValue().asMatchPredicate()))
                .map(Map.Entry::getKey)
                .toList();
    }

    private static boolean anyMatch(Map<String, Pattern> patterns, String name) {
        for (Pattern pattern : patterns.values()) {
            if (pattern.matcher(name).matches()) {
                return true;
            }
        }
        return false;
    }

    private static Map<String, Pattern> compile(List<String> patterns) {
        Map<String, Pattern> compiled = new LinkedHashMap<>();
        // Maven passes null for an empty element.
        patterns.stream()
                .flatMap(each -> split(each).stream())
                .filter(pattern -> !pattern.isBlank())
                .forEach(pattern -> compiled.put(pattern.strip(), compile(pattern)));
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
