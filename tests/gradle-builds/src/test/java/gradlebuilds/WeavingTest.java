package gradlebuilds;

import static gradlebuilds.SampleProject.ORDERS;
import static gradlebuilds.SampleProject.PLUGINS;
import static gradlebuilds.SampleProject.RUNTIME;
import static gradlebuilds.SampleProject.SPRING;
import static gradlebuilds.SampleProject.VERSION;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

/** Everything that uses a source set's classes gets woven ones. */
class WeavingTest {
    private static final String JAR = "build/libs/app.jar";

    /** Prints whether a private, self-called method has a transaction. */
    private static final String PROBE = """
            @io.github.txweave.EnableTxWeave public class %1$s {
                @org.springframework.context.annotation.Bean
                static org.springframework.transaction.PlatformTransactionManager manager() {
                    return new org.springframework.jdbc.datasource.DataSourceTransactionManager(
                            new org.springframework.jdbc.datasource.DriverManagerDataSource("jdbc:h2:mem:"));
                }
                public boolean entry() { return inner(); }
                @Transactional private boolean inner() {
                    return org.springframework.transaction.support.TransactionSynchronizationManager.isActualTransactionActive();
                }
                public static void main(String[] arguments) {
                    try (var context = new org.springframework.context.annotation.AnnotationConfigApplicationContext(%1$s.class)) {
                        System.out.println("%1$s has a transaction: " + context.getBean(%1$s.class).entry());
                    }
                    %2$s
                }
            }""";

    private SampleProject project;

    @BeforeEach
    void create(TestInfo test) throws IOException {
        project = new SampleProject(test);
    }

    /** The API jar cannot start JUnit, so a plain JVM runs on the test task's own class path. */
    @Test
    void tests_get_woven_main_and_test_classes() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + """
                tasks.register('probe', JavaExec) { classpath = test.classpath; mainClass = 'com.acme.Fixture' }
                gradle.projectsEvaluated { println "scans ${relativePath(test.testClassesDirs.asPath)}" }
                """);
        project.java("App", PROBE.formatted("App", ""));
        project.source("src/test/java", "Fixture.java", PROBE.formatted("Fixture", "App.main(arguments);"));
        assertThat(project.build("probe"))
                .contains("App has a transaction: true", "Fixture has a transaction: true")
                .contains("scans " + Path.of("build/classes/txweave/test"));
    }

    @Test
    void boot_runs_and_packs_woven_classes() throws IOException {
        project.write(
                "build.gradle",
                """
                buildscript { dependencies { classpath %s } }
                apply plugin: 'io.github.txweave'
                apply plugin: 'war'
                apply plugin: 'org.springframework.boot'
                """.formatted(Jars.files(
                                "spring-boot-.*",
                                "spring-core",
                                "commons-.*",
                                "dependency-management-plugin",
                                "jackson-.*"))
                        + SPRING
                        + RUNTIME);
        project.java("App", PROBE.formatted("App", ""));
        assertThat(project.build("bootRun", "bootJar", "bootWar", "jar", "--configuration-cache"))
                .contains("App has a transaction: true");
        assertThat(project.wovenIn(JAR)).containsExactly("App");
        assertThat(project.wovenIn("build/libs/app.war")).containsExactly("App");
        assertThat(project.wovenIn("build/libs/app-plain.jar")).containsExactly("App");
    }

    @Test
    void an_annotation_is_inherited_from_another_project_and_a_source_set_of_ones_own_is_woven() throws IOException {
        project.settings("buildscript { dependencies { classpath %s } }\ninclude 'api'"
                .formatted(Jars.files("txweave-gradle-plugin")));
        project.write("api/build.gradle", PLUGINS + "apply plugin: 'java-library'\n" + SPRING + RUNTIME);
        project.source("api/src/main/java", "Store.java", "public interface Store { @Transactional void save(); }");
        project.source("api/src/main/java", "Base.java", "public class Base { @Transactional public void load() {} }");
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + """
                sourceSets { extra }
                configurations.extraImplementation.extendsFrom configurations.implementation
                dependencies { implementation project(':api') }
                tasks.register('extraJar', Jar) { from sourceSets.extra.output; archiveClassifier = 'extra' }
                """);
        project.java("Shop", "public class Shop extends Base implements Store { public void save() {} }");
        project.source("src/extra/java", "Orders.java", ORDERS);
        assertThat(project.build("jar", "extraJar", "--parallel", "--configuration-cache"))
                .doesNotContain("txweave:");
        assertThat(project.wovenIn(JAR)).containsExactly("Shop");
        assertThat(project.wovenIn("api/build/libs/api.jar")).containsExactly("Base");
        assertThat(project.wovenIn("build/libs/app-extra.jar")).containsExactly("Orders");
    }

    @Test
    void projects_that_depend_on_each_other_can_weave_with_the_compile_class_path() throws IOException {
        project.settings("buildscript { dependencies { classpath %s } }\ninclude 'impl'"
                .formatted(Jars.files("txweave-gradle-plugin")));
        String remedy = "\ntxweaveClasses.classpath.setFrom(configurations.compileClasspath)";
        project.write("impl/build.gradle", PLUGINS + "dependencies { implementation project(':') }" + remedy);
        project.java("Orders", ORDERS);
        String circular = PLUGINS + SPRING + RUNTIME + "dependencies { runtimeOnly project(':impl') }";
        project.write("build.gradle", circular);
        assertThat(project.fail("jar")).contains("Circular dependency");
        project.write("build.gradle", circular + remedy);
        project.build("jar");
        assertThat(project.wovenIn(JAR)).containsExactly("Orders");
    }

    @Test
    void patterns_and_skip_take_effect_without_a_clean() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + "txweave { excludes.add('**.Old') }");
        for (String name : new String[] {"Bills", "Old", "Orders"}) {
            project.java(name, ORDERS.replace("Orders", name));
        }
        project.source("src/test/java", "Fixture.java", "class Fixture {}");
        assertThat(project.build("jar", "testClasses")).doesNotContain("txweave:");
        assertThat(project.wovenIn(JAR)).containsExactly("Bills", "Orders");
        assertThat(project.build("jar", "-Ptxweave.excludes=tpyo.**")).contains("tpyo.** matches no class");
        project.build("jar", "-Ptxweave.includes=**.Old,**.Orders");
        assertThat(project.wovenIn(JAR)).containsExactly("Orders");
        project.build("jar", "-Ptxweave.excludes=**.Orders");
        assertThat(project.wovenIn(JAR)).containsExactly("Bills");
        project.build("jar", "-Ptxweave.skip");
        assertThat(project.classesIn(JAR)).hasSize(3);
        assertThat(project.wovenIn(JAR)).isEmpty();
        assertThat(project.fail("jar", "-Ptxweave.skip=maybe"))
                .contains("txweave.skip: is 'maybe'. Set it to true or false.");
    }

    @Test
    void a_missing_runtime_stops_the_build_and_run_time_scope_is_enough() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING);
        project.java("Orders", ORDERS);
        assertThat(project.fail("jar"))
                .contains("implementation(\"io.github.txweave:txweave-spring-boot-starter:" + VERSION + "\")");
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME.replace("implementation", "runtimeOnly"));
        project.build("jar");
        assertThat(project.wovenIn(JAR)).containsExactly("Orders");
    }

    @Test
    void a_class_folder_that_comes_too_late_is_reported() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + """
                afterEvaluate { sourceSets.main.output.classesDirs.from('early') }
                gradle.projectsEvaluated { sourceSets.main.output.classesDirs.from('late') }
                """);
        project.java("Orders", ORDERS);
        assertThat(project.build("classes")).contains("late is not woven").doesNotContain("early is not woven");
        assertThat(project.build("classes")).contains("txweaveClasses UP-TO-DATE", "late is not woven");
    }

    @Test
    void a_script_that_reads_the_class_path_at_once_gets_woven_classes() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + """
                def folders = sourceSets.main.runtimeClasspath.files.findAll { !it.name.endsWith('.jar') }
                task fatJar(type: Jar) { dependsOn classes; from folders }
                """);
        project.java("Orders", ORDERS);
        project.build("fatJar");
        assertThat(project.wovenIn(JAR)).containsExactly("Orders");
    }

    @Test
    void a_script_can_put_another_folder_in_place_of_the_compilers() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + """
                tasks.register('pick', Sync) { from compileJava.destinationDirectory; exclude '**/Old.class'; into 'build/picked' }
                sourceSets.main.output.classesDirs.setFrom(tasks.named('pick'))
                """);
        project.java("Orders", ORDERS);
        project.java("Old", "class Old {}");
        project.build("jar");
        assertThat(project.classesIn(JAR)).containsOnlyKeys("Orders");
        assertThat(project.wovenIn(JAR)).containsExactly("Orders");
    }

    @Test
    void a_folder_of_a_source_set_that_is_made_late_is_woven() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + """
                afterEvaluate {
                    def late = sourceSets.create('late')
                    configurations.lateImplementation.extendsFrom configurations.implementation
                    late.output.classesDirs.from(compileJava.destinationDirectory)
                    tasks.register('lateJar', Jar) { from late.output }
                }
                """);
        project.java("Orders", ORDERS);
        project.build("lateJar");
        assertThat(project.wovenIn(JAR)).containsExactly("Orders");
    }

    @Test
    void the_woven_folder_changes_only_where_it_must_and_not_at_all_after_a_failure() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME);
        project.java("Orders", ORDERS);
        project.java("Old", "class Old {}");
        project.build("classes");
        Path orders = project.file("build/classes/txweave/main/com/acme/Orders.class");
        Object written = Files.getLastModifiedTime(orders);

        Files.delete(project.file("src/main/java/com/acme/Old.java"));
        project.build("classes");
        assertThat(orders.resolveSibling("Old.class")).doesNotExist();
        project.write("build.gradle", PLUGINS + SPRING);
        project.fail("classes");

        assertThat(Files.getLastModifiedTime(orders)).isEqualTo(written);
    }

    @Test
    void the_plugin_is_found_by_its_id_through_the_marker() throws IOException {
        publish("io.github.txweave.gradle.plugin", "../../txweave-gradle-marker/pom.xml");
        Path plugin = publish("txweave-gradle-plugin", "../../txweave-gradle-plugin/dependency-reduced-pom.xml");
        Files.copy(
                Jars.find("txweave-gradle-plugin").get(0), plugin.resolve("txweave-gradle-plugin-" + VERSION + ".jar"));
        publish("txweave-parent", "../../pom.xml");
        // Maven's repository only supplies the BOMs that the parent imports.
        project.settings("""
                pluginManagement { repositories {
                    maven { url = file('repository') }
                    maven { url = file(%s); content { excludeGroup 'io.github.txweave' } }
                } }""".formatted(Jars.quoted(Path.of(System.getProperty("localRepository")))));
        project.write(
                "build.gradle",
                "plugins { id 'java'; id 'io.github.txweave' version '" + VERSION + "' }\n" + SPRING + RUNTIME);
        project.java("Orders", ORDERS);
        project.build("jar");
        assertThat(project.wovenIn(JAR)).containsExactly("Orders");
    }

    private Path publish(String artifact, String pom) throws IOException {
        String folder = "repository/io/github/txweave/" + artifact + "/" + VERSION;
        project.write(folder + "/" + artifact + "-" + VERSION + ".pom", Files.readString(Path.of(pom)));
        return project.file(folder);
    }
}
