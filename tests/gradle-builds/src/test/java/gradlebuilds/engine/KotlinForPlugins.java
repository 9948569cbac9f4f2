package gradlebuilds.engine;

import java.util.Set;
import org.gradle.initialization.GradleApiSpecProvider;

/** Shows Gradle's Kotlin library to plugins. In a distribution the Kotlin DSL does that, and the API jar lacks it. */
public final class KotlinForPlugins implements GradleApiSpecProvider {
    @Override
    public Spec get() {
        return new SpecAdapter() {
            @Override
            public Set<String> getExportedPackages() {
                return Set.of("kotlin");
            }
        };
    }
}
