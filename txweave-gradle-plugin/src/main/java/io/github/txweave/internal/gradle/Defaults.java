package io.github.txweave.internal.gradle;

import io.github.txweave.gradle.TxWeaveExtension;
import io.github.txweave.internal.classes.BadInputException;
import java.util.List;
import java.util.Locale;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;

/** Gives each option its default, which a Gradle property with the Maven plugin's name replaces. */
final class Defaults {
    private final ProviderFactory providers;

    private Defaults(ProviderFactory providers) {
        this.providers = providers;
    }

    static void apply(TxWeaveExtension options, Project project) {
        Defaults given = new Defaults(project.getProviders());
        Directory folder = project.getLayout().getProjectDirectory();
        options.getSkip().convention(given.flag("skip"));
        // Values and not conventions, which add() would discard.
        options.getIncludes().set(given.list("includes"));
        options.getExcludes().set(given.list("excludes"));
        options.getSkipCheck().convention(given.flag("check.skip"));
        options.getSpringVersion().convention(given.text("springVersion"));
        options.getFailOn().convention(given.text("failOn").orElse("error"));
        options.getNotes().convention(given.flag("notes"));
        options.getBaseline().convention(folder.file(given.text("baseline").orElse("txweave-baseline.txt")));
        options.getWriteBaseline().convention(given.flag("writeBaseline"));
    }

    private Provider<String> text(String name) {
        return providers.gradleProperty("txweave." + name);
    }

    private Provider<List<String>> list(String name) {
        return text(name).map(value -> List.of(value.split(",", -1))).orElse(List.of());
    }

    private Provider<Boolean> flag(String name) {
        return text(name).map(value -> isOn(name, value)).orElse(false);
    }

    private static boolean isOn(String name, String value) {
        return switch (value.strip().toLowerCase(Locale.ROOT)) {
            case "", "true" -> true;
            case "false" -> false;
            default -> throw new BadInputException("txweave." + name, "is '" + value + "'", "Set it to true or false");
        };
    }
}
