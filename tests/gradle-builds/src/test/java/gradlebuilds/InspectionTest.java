package gradlebuilds;

import static gradlebuilds.SampleProject.ORDERS;
import static gradlebuilds.SampleProject.PLUGINS;
import static gradlebuilds.SampleProject.RUNTIME;
import static gradlebuilds.SampleProject.SPRING;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;

/** The tasks txweaveCheck and txweaveImpact. */
class InspectionTest {
    /** Spring does not read this annotation, woven or not. */
    private static final String LEGACY =
            ORDERS.replace("Orders", "Legacy").replace("@Transactional", "@javax.transaction.Transactional");

    private SampleProject project;

    @BeforeEach
    void create(TestInfo test) throws IOException {
        project = new SampleProject(test);
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME);
    }

    private String check(String property) throws IOException {
        return project.build("txweaveCheck", "-Ptxweave." + property);
    }

    @Test
    void check_fails_on_what_weaving_leaves_and_writes_its_reports() throws IOException {
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + "sourceSets.main.java.srcDir 'more'");
        Files.createDirectory(project.file(".git"));
        Files.createDirectory(project.file("more"));
        project.java("Orders", ORDERS);
        assertThat(project.build("txweaveCheck", "--configuration-cache")).doesNotContain("[self-call]");
        project.source("more", "Legacy.java", LEGACY);
        assertThat(project.fail("txweaveCheck", "--configuration-cache"))
                .contains("Configuration cache entry reused", "[wrong-annotation]", "-Ptxweave.writeBaseline");
        assertThat(project.file("build/reports/txweave/check.html")).content().contains("wrong-annotation");
        assertThat(project.file("build/reports/txweave/check.sarif"))
                .content()
                .contains("\"more/com/acme/Legacy.java\"");

        assertThat(check("failOn=never")).contains("[wrong-annotation]");
        assertThat(check("springVersion=5")).doesNotContain("[wrong-annotation]");
        assertThat(check("check.skip")).contains(":txweaveCheck SKIPPED");
        assertThat(check("skip")).contains(":txweaveCheck SKIPPED");
        assertThat(project.fail("txweaveCheck", "-Ptxweave.failOn=often"))
                .contains("failOn: is 'often'. Set it to error, warning, note or never.");
    }

    @Test
    void a_baseline_accepts_findings() throws IOException {
        project.java("Legacy", LEGACY);
        check("writeBaseline");
        assertThat(project.file("txweave-baseline.txt")).content().contains("com.acme.Legacy");
        project.build("txweaveCheck");
        Files.move(project.file("txweave-baseline.txt"), project.file("accepted.txt"));
        project.fail("txweaveCheck");
        check("baseline=accepted.txt");
    }

    @Test
    void a_shared_baseline_keeps_each_projects_entries() throws IOException {
        project.settings("buildscript { dependencies { classpath %s } }\ninclude 'One', 'Two'"
                .formatted(Jars.files("txweave-gradle-plugin")));
        for (String name : new String[] {"One", "Two"}) {
            project.write(
                    name + "/build.gradle",
                    PLUGINS + SPRING + RUNTIME + "txweave.baseline = rootProject.file('accepted.txt')");
            project.source(name + "/src/main/java", name + ".java", LEGACY.replace("Legacy", name));
        }
        project.build("txweaveCheck", "--parallel", "-Ptxweave.writeBaseline");
        assertThat(project.file("accepted.txt")).content().contains("com.acme.One", "com.acme.Two");
        project.build("txweaveCheck");
    }

    @Test
    void impact_needs_no_runtime_and_answers_the_same_after_a_build() throws IOException {
        project.java("Orders", ORDERS);
        project.write("build.gradle", PLUGINS + SPRING);
        assertThat(project.build("txweaveImpact", "--configuration-cache")).contains("Orders#place");
        assertThat(project.build("txweaveImpact", "-Ptxweave.skip")).contains("Orders#place");
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME);
        assertThat(project.build("jar", "txweaveImpact")).contains("Orders#place");
    }

    @Test
    void a_project_with_only_resources_passes() throws IOException {
        project.write("src/main/resources/messages.properties", "greeting=hello");
        assertThat(project.build("txweaveCheck", "txweaveImpact", "jar")).contains("No classes to inspect");
    }

    @Test
    void another_project_can_be_inspected_as_part_of_the_application() throws IOException {
        project.settings("buildscript { dependencies { classpath %s } }\ninclude 'old'"
                .formatted(Jars.files("txweave-gradle-plugin")));
        project.write("old/build.gradle", PLUGINS + SPRING + RUNTIME);
        project.source("old/src/main/java", "Legacy.java", LEGACY);
        project.java("Orders", ORDERS);
        project.write("build.gradle", PLUGINS + SPRING + RUNTIME + """
                dependencies { implementation project(':old') }
                txweave.inspectWith.from(configurations.runtimeClasspath.incoming.artifactView {
                    componentFilter { it instanceof ProjectComponentIdentifier }
                }.files)
                """);
        assertThat(project.fail(":txweaveCheck", "--configuration-cache"))
                .contains("Legacy.java", "[wrong-annotation]");
    }
}
