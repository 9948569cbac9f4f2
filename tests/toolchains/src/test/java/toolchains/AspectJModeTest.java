package toolchains;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A configuration that still says {@code mode = ASPECTJ}. */
class AspectJModeTest {
    private static final String JAVA = "@EnableTransactionManagement(mode = AdviceMode.ASPECTJ)";
    private static final String ASPECTS = Tools.path(Tools.jar("spring-aspects"), Tools.jar("aspectjweaver"));

    @TempDir
    Path work;

    private Path compile(String configuration) throws IOException {
        Path classes = work.resolve("classes");
        Tools.javac("-cp", Tools.classPath(), "-d", classes, SampleApplication.write(work, configuration))
                .succeeded();
        return classes;
    }

    private Path ajc(Path classes) {
        Path woven = work.resolve("ajc");
        Tools.java(
                        "-cp",
                        Tools.jar("aspectjtools"),
                        "org.aspectj.tools.ajc.Main",
                        "-17",
                        "-nowarn",
                        "-Xlint:ignore",
                        "-cp",
                        Tools.classPath(ASPECTS),
                        "-aspectpath",
                        Tools.jar("spring-aspects"),
                        "-inpath",
                        classes,
                        "-d",
                        woven)
                .succeeded();
        return woven;
    }

    @Test
    void without_ajc_txweave_takes_over() throws IOException {
        Path classes = compile(JAVA);
        Tools.weave(classes);
        assertThat(SampleApplication.run(classes, ASPECTS)).contains(SampleApplication.WOVEN);
    }

    @Test
    void in_xml_it_does_so_even_when_the_aspects_are_gone() throws IOException {
        Path classes = compile("@ImportResource(\"classpath:tx.xml\")");
        Files.writeString(classes.resolve("tx.xml"), """
                <beans xmlns="http://www.springframework.org/schema/beans" xmlns:tx="http://www.springframework.org/schema/tx"
                       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="
                       http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
                       http://www.springframework.org/schema/tx https://www.springframework.org/schema/tx/spring-tx.xsd">
                  <tx:annotation-driven mode="aspectj"/>
                </beans>""");
        Tools.weave(classes);
        assertThat(SampleApplication.run(classes, ASPECTS)).contains(SampleApplication.WOVEN);
        assertThat(SampleApplication.run(classes)).contains(SampleApplication.WOVEN);
    }

    @Test
    void classes_that_ajc_wove_get_one_boundary_with_or_without_a_second_weave() throws IOException {
        Path classes = ajc(compile(JAVA));
        assertThat(SampleApplication.run(classes, ASPECTS)).contains(SampleApplication.WOVEN);
        Tools.weave(classes);
        assertThat(SampleApplication.run(classes, ASPECTS)).contains(SampleApplication.WOVEN);
    }

    @Test
    void so_do_classes_that_ajc_wove_second() throws IOException {
        Path classes = compile(JAVA);
        Tools.weave(classes);
        assertThat(SampleApplication.run(ajc(classes), ASPECTS)).contains(SampleApplication.WOVEN);
    }
}
