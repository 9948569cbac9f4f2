package gradlebuilds;

import static gradlebuilds.SampleProject.ORDERS;
import static gradlebuilds.SampleProject.PLUGINS;
import static gradlebuilds.SampleProject.RUNTIME;
import static gradlebuilds.SampleProject.SPRING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.springframework.util.FileSystemUtils;

/** An incremental build, a cached one and a clean one give the same bytes. */
class HistoryTest {
    private static final String JAR = "build/libs/app.jar";

    private SampleProject project;

    /** Whether Base is woven depends on Shop, so Gradle sees no reason to compile it again. */
    @BeforeEach
    void create(TestInfo test) throws IOException {
        project = new SampleProject(test);
        project.java("Base", "public class Base { public void save() {} public void entry() { save(); } }");
        project.java("Store", "public interface Store { @Transactional void save(); }");
        shop("");
    }

    private void shop(String interfaces) throws IOException {
        project.java("Shop", "@Service public class Shop extends Base " + interfaces + " {}");
    }

    private String jar() throws IOException {
        return project.build("jar", "--build-cache", "--configuration-cache");
    }

    @Test
    void with_the_plugin() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME);
        jar();
        Map<String, String> without = project.classesIn(JAR);
        Path base = project.file("build/classes/java/main/com/acme/Base.class");
        Object compiled = Files.getLastModifiedTime(base);
        assertThat(jar()).contains("Configuration cache entry reused", ":txweaveClasses UP-TO-DATE");

        shop("implements Store");
        jar();
        assertThat(Files.getLastModifiedTime(base))
                .as("compilation stays incremental")
                .isEqualTo(compiled);
        assertThat(project.wovenIn(JAR)).containsExactly("Base");
        Map<String, String> with = project.classesIn(JAR);

        project.build("clean");
        assertThat(jar()).contains(":txweaveClasses FROM-CACHE");
        assertThat(project.classesIn(JAR)).isEqualTo(with);
        project.build("clean", "jar");
        assertThat(project.classesIn(JAR)).isEqualTo(with);

        shop("");
        project.build("jar");
        assertThat(project.classesIn(JAR)).isEqualTo(without);
    }

    @Test
    void with_the_processor_which_also_passes_werror() throws IOException {
        project.write(
                "build.gradle",
                "plugins { id 'java' }\n" + SPRING + RUNTIME + """
                dependencies { annotationProcessor %s }
                compileJava.options.compilerArgs += ['-Xlint:all', '-Werror']
                """.formatted(Jars.files("txweave-processor")));
        jar();
        Map<String, String> without = project.classesIn(JAR);

        shop("implements Store");
        jar();
        assertThat(project.wovenIn(JAR)).containsExactly("Base");
        Map<String, String> with = project.classesIn(JAR);
        project.build("clean", "jar");
        assertThat(project.classesIn(JAR)).isEqualTo(with);

        shop("");
        project.build("jar");
        assertThat(project.classesIn(JAR)).isEqualTo(without);
    }

    @Test
    void an_annotation_on_an_enclosing_package_reaches_classes_that_did_not_change() throws IOException {
        project.write(
                "src/main/java/com/acme/Prices.java",
                "package com.acme; class Prices { @org.springframework.cache.annotation.Cacheable(\"p\") void find() {} }");
        String processor =
                "plugins { id 'java' }\ndependencies { annotationProcessor " + Jars.files("txweave-processor") + " }\n";
        for (String weaver : new String[] {PLUGINS, processor}) {
            project.write("build.gradle", weaver + SPRING + RUNTIME);
            project.write("src/main/java/com/package-info.java", "package com;");
            jar();
            assertThat(project.wovenIn(JAR)).isEmpty();
            project.write("src/main/java/com/package-info.java", "@io.github.txweave.InterceptSelfCalls package com;");
            jar();
            assertThat(project.wovenIn(JAR)).containsExactly("Prices");
        }
    }

    @Test
    void deleted_sources_leave_no_woven_class_behind() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME);
        project.java("Orders", ORDERS);
        jar();
        Files.delete(project.file("src/main/java/com/acme/Orders.java"));
        jar();
        assertThat(project.classesIn(JAR)).containsOnlyKeys("Base", "Shop", "Store");
        FileSystemUtils.deleteRecursively(project.file("src"));
        jar();
        assertThat(project.classesIn(JAR)).isEmpty();
    }
}
