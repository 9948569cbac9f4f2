package toolchains;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.testing.Folders;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jacoco.core.analysis.Analyzer;
import org.jacoco.core.analysis.CoverageBuilder;
import org.jacoco.core.analysis.ISourceFileCoverage;
import org.jacoco.core.tools.ExecFileLoader;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The agent in real JVMs, and JaCoCo's agent beside each way of weaving. */
class AgentTest {
    private static final String AGENT = "-javaagent:" + Tools.jar("txweave-agent");

    @TempDir
    Path work;

    private Path classes;

    @BeforeEach
    void compile() throws IOException {
        classes = work.resolve("classes");
        Tools.javac("-g", "-cp", Tools.classPath(), "-d", classes, SampleApplication.write(work))
                .succeeded();
    }

    @ParameterizedTest
    @MethodSource("toolchains.Tools#jdks")
    void a_third_party_jar(Path jdk) throws IOException {
        Path jar = Files.write(work.resolve("library.jar"), Folders.zip(Folders.snapshot(classes)));
        assertThat(Tools.run(jdk, "java", AGENT, "-cp", Tools.classPath(jar), "app.Main")
                        .succeeded()
                        .strip())
                .isEqualTo(SampleApplication.WOVEN);
    }

    @Test
    void classes_that_are_woven_already_and_a_second_agent() {
        Tools.weave(classes);
        assertThat(Tools.java(AGENT, AGENT, "-cp", Tools.classPath(classes), "app.Main")
                        .succeeded()
                        .strip())
                .isEqualTo(SampleApplication.WOVEN);
    }

    @Test
    void a_war_in_tomcat() throws IOException {
        String tomcat = Tools.path(Tools.jar("tomcat-embed-core"), Tools.jar("tomcat-annotations-api"));
        Path start = Files.writeString(work.resolve("Start.java"), """
                public class Start implements jakarta.servlet.ServletContextListener {
                    public void contextInitialized(jakarta.servlet.ServletContextEvent event) { app.Main.main(null); }
                }""");
        Tools.javac("-cp", Tools.classPath(classes, tomcat), "-d", classes, start)
                .succeeded();
        Map<String, ByteBuffer> entries = new TreeMap<>();
        Folders.snapshot(classes).forEach((name, content) -> entries.put("WEB-INF/classes/" + name, content));
        for (String library : Tools.runtime()) {
            entries.put(
                    "WEB-INF/lib/" + Path.of(library).getFileName(),
                    ByteBuffer.wrap(Files.readAllBytes(Path.of(library))));
        }
        entries.put(
                "WEB-INF/web.xml",
                UTF_8.encode(
                        "<web-app metadata-complete='true' version='6.0'><absolute-ordering/><listener><listener-class>Start</listener-class></listener></web-app>"));
        Path war = Files.write(work.resolve("app.war"), Folders.zip(entries));
        Path server = Files.writeString(work.resolve("Server.java"), """
                public class Server {
                    public static void main(String[] arguments) throws Exception {
                        var tomcat = new org.apache.catalina.startup.Tomcat();
                        tomcat.setBaseDir(arguments[0]);
                        tomcat.getHost().getAppBaseFile().mkdirs();
                        tomcat.setAddDefaultWebXmlToWebapp(false);
                        tomcat.addWebapp("", arguments[1]);
                        tomcat.start();
                        System.exit(0);
                    }
                }""");
        assertThat(Tools.java(AGENT, "-cp", tomcat, server, work.resolve("tomcat"), war)
                        .succeeded())
                .contains(SampleApplication.WOVEN)
                .doesNotContain("[txweave]");
    }

    @Test
    void jacoco_counts_the_same_lines_and_branches() throws IOException {
        List<String> unwoven = coverage("-Dno.agent");
        assertThat(unwoven)
                .anyMatch(line -> line.endsWith("branches 1/2"))
                .anyMatch(line -> line.contains("covered false"));
        assertThat(coverage(AGENT)).isEqualTo(unwoven);
        Tools.weave(classes);
        assertThat(coverage("-Dno.agent")).isEqualTo(unwoven);
    }

    private List<String> coverage(String option) throws IOException {
        File data = work.resolve("jacoco.exec").toFile();
        String jacoco = "-javaagent:" + Tools.jar("org.jacoco.agent") + "=append=false,includes=app.*,destfile=" + data;
        Tools.java(jacoco, option, "-Dtxweave.verify=off", "-cp", Tools.classPath(classes), "app.Main")
                .succeeded();
        ExecFileLoader loader = new ExecFileLoader();
        loader.load(data);
        CoverageBuilder coverage = new CoverageBuilder();
        new Analyzer(loader.getExecutionDataStore(), coverage).analyzeAll(classes.toFile());
        ISourceFileCoverage source = coverage.getSourceFiles().iterator().next();
        return IntStream.rangeClosed(source.getFirstLine(), source.getLastLine())
                .filter(number -> source.getLine(number).getInstructionCounter().getTotalCount() > 0)
                .mapToObj(number -> number + " covered "
                        + (source.getLine(number).getInstructionCounter().getCoveredCount() > 0) + ", branches "
                        + source.getLine(number).getBranchCounter().getCoveredCount() + "/"
                        + source.getLine(number).getBranchCounter().getTotalCount())
                .toList();
    }
}
