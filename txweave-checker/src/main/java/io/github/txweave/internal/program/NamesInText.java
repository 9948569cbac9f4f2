package io.github.txweave.internal.program;

import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The words in strings, annotations and XML by which reflection or an expression may call a method. */
public final class NamesInText {
    /** A whole string or attribute value, or a call as in {@code @guard.allows(#id)}. */
    private static final Pattern NAME = Pattern.compile("(?:^|[\".'])([a-z]\\w{0,99}+)(?=$|[\"'(])");

    private final Set<String> names = new HashSet<>();

    void read(Object value) {
        if (value instanceof String text) {
            NAME.matcher(text).results().forEach(found -> names.add(found.group(1)));
        }
    }

    public boolean contain(String method) {
        return names.contains(method);
    }
}
