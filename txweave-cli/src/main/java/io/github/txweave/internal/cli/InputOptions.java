package io.github.txweave.internal.cli;

import io.github.txweave.internal.classes.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What every verb reads. */
final class InputOptions {
    @Parameters(arity = "1..*", paramLabel = "PATH", description = "A class folder, jar, war or Spring Boot jar.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = {"--classpath", "-cp"},
            paramLabel = "CP",
            description = "Where supertypes and annotations are found, written as for java -cp.")
    private List<String> classPaths = new ArrayList<>();

    @Option(
            names = "--modules",
            paramLabel = "PATTERN",
            description =
                    "In a war or Boot jar, take in the libraries with such classes, as in com.acme.**. The default is those that share the application's root package or Maven group.")
    private List<String> modules = new ArrayList<>();

    List<String> modules() {
        return modules;
    }

    List<Path> paths() {
        return paths;
    }

    List<Path> classPath() {
        List<Path> elements = new ArrayList<>();
        for (String classPath : classPaths) {
            for (String element : classPath.strip().split(File.pathSeparator, -1)) {
                if (element.equals("*") || element.endsWith("/*") || element.endsWith(File.separator + "*")) {
                    elements.addAll(jarsIn(toPath(element.substring(0, element.length() - 1))));
                } else if (!element.isEmpty()) {
                    elements.add(toPath(element));
                }
            }
        }
        return elements;
    }

    private static Path toPath(String element) {
        try {
            return Path.of(element);
        } catch (InvalidPathException invalid) {
            throw new BadInputException(
                    element, "is not a path (" + invalid.getReason() + ")", "Correct --classpath", invalid);
        }
    }

    private static List<Path> jarsIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw BadInputException.unreadable(folder, failure);
        }
    }
}
