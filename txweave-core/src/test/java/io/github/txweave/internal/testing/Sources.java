package io.github.txweave.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Compiles Java sources with the real compiler, against the test's own class path. */
public final class Sources {
    private static final Pattern TYPE = Pattern.compile("(?:class|interface|record|enum) ([\\p{L}\\w]+)");
    private static final String HEADER = "package app; import org.springframework.transaction.annotation.*; "
            + "import java.lang.annotation.*; import java.util.*; ";

    private Sources() {}

    /** Each source is a file of package {@code app} that imports Spring's transaction annotations. */
    public static Path compile(Path output, String... sources) {
        return compile(output, List.of("-g", "-parameters"), sources);
    }

    public static Path compile(Path output, List<String> options, String... sources) {
        List<String> arguments = new ArrayList<>(options);
        if (!options.contains("-processorpath")) {
            arguments.add("-proc:none");
        }
        arguments.addAll(List.of("-nowarn", "-d", output.toString()));
        arguments.addAll(List.of("-cp", output + File.pathSeparator + System.getProperty("java.class.path")));
        StringWriter messages = new StringWriter();
        boolean compiled = ToolProvider.getSystemJavaCompiler()
                .getTask(
                        messages,
                        null,
                        null,
                        arguments,
                        null,
                        Arrays.stream(sources).map(Sources::file).toList())
                .call();
        assertThat(compiled).as(messages.toString()).isTrue();
        return output;
    }

    private static javax.tools.JavaFileObject file(String source) {
        Matcher type = TYPE.matcher(source);
        assertThat(type.find()).as("a type in " + source).isTrue();
        return new javax.tools.SimpleJavaFileObject(
                URI.create("string:///app/" + type.group(1) + ".java"), javax.tools.JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return HEADER + source;
            }
        };
    }
}
