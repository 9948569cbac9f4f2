package gradlebuilds;

import static gradlebuilds.SampleProject.RUNTIME;
import static gradlebuilds.SampleProject.SPRING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

/** With Kotlin's own Gradle plugin and compiler. */
class KotlinTest {
    private static final String JAR = "build/libs/app.jar";

    /** Each language's weaving depends on the other's classes, whichever is compiled first. */
    @Test
    void kotlin_and_java_are_woven_together_in_main_and_test(TestInfo test) throws IOException {
        SampleProject project = new SampleProject(test);
        project.write("gradle.properties", """
                kotlin.compiler.execution.strategy=in-process
                kotlin.stdlib.default.dependency=false
                """);
        project.write(
                "build.gradle",
                """
                buildscript { dependencies { classpath %s } }
                apply plugin: 'io.github.txweave'
                apply plugin: 'org.jetbrains.kotlin.jvm'
                dependencies { implementation %s }
                // The build is offline, so the compiler comes as files.
                configurations.matching { it.name ==~ /kotlin(BuildToolsApi|Compiler|CompilerPlugin)Classpath.*/ }.configureEach { tools ->
                    tools.exclude group: 'org.jetbrains.kotlin'
                    if (!tools.name.contains('Plugin')) {
                        project.dependencies.add(tools.name, project.%s)
                    }
                }
                tasks.register('testsJar', Jar) {
                    from test.classpath.filter { it.directory }
                    archiveClassifier = 'tests'
                    duplicatesStrategy = 'fail'
                }
                """.formatted(
                                        Jars.files(
                                                "kotlin-(gradle|native|klib|util|tooling)-.*",
                                                "kotlin-build-(statistics|tools-api)",
                                                "kotlin-(compiler-runner|daemon-client)",
                                                "fus-statistics-gradle-plugin",
                                                "kotlinx-.*",
                                                "gson"),
                                        Jars.files("kotlin-stdlib"),
                                        Jars.files(
                                                "kotlin-build-tools-.*",
                                                "kotlin-(compiler|daemon|tooling)-.*",
                                                "kotlin-(stdlib|reflect|script-runtime)",
                                                "kotlinx-.*",
                                                "annotations"))
                        + SPRING
                        + RUNTIME);
        project.java("Store", "public interface Store { @Transactional void save(); }");
        project.java("Shop", "public class Shop extends Base implements Store {}");
        project.source("src/main/kotlin", "Beans.kt", """
                open class Base { open fun save() {} }
                class Depot : Store { override fun save() {} }
                internal class Orders { @Transactional private fun place() {} }
                """);
        project.source(
                "src/test/kotlin",
                "Fixture.kt",
                "internal class Fixture(val orders: Orders) { @Transactional fun fill() {} }");
        assertThat(project.build("jar", "testsJar", "--configuration-cache")).doesNotContain("txweave:");
        assertThat(project.wovenIn(JAR)).containsExactly("Base", "Depot", "Orders");
        assertThat(project.wovenIn("build/libs/app-tests.jar")).containsExactly("Base", "Depot", "Fixture", "Orders");

        project.java("Shop", "public class Shop extends Base {}");
        project.build("jar");
        assertThat(project.wovenIn(JAR)).containsExactly("Depot", "Orders");
        Map<String, String> incremental = project.classesIn(JAR);
        project.build("clean", "jar");
        assertThat(project.classesIn(JAR)).isEqualTo(incremental);
    }
}
