package io.github.txweave.internal.check;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.testing.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transactions that are declared in XML. */
class XmlTest {
    private static final String BEANS =
            "<beans xmlns:tx='http://www.springframework.org/schema/tx' xmlns:aop='http://www.springframework.org/schema/aop'>%s</beans>";
    private static final String ADVICE =
            "<tx:advice id='a'><tx:attributes><tx:method name='*'/><tx:method name='get*' read-only='true'/>"
                    + "<tx:method name='export' propagation='NOT_SUPPORTED'/></tx:attributes></tx:advice>"
                    + "<aop:config><aop:pointcut id='p' expression='%s'/><aop:advisor advice-ref='a' pointcut-ref='p'/></aop:config>";

    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path classes;

    @BeforeEach
    void compile() {
        Sources.compile(classes, """
                class OrderService {
                    org.springframework.jdbc.core.JdbcTemplate jdbc;
                    public void place() { save(); }
                    public void export() { save(); }
                    public void getAll() { jdbc.update("a"); }
                    @Transactional public void save() { jdbc.update("a"); }
                    @Transactional void inPackage() { jdbc.update("a"); }
                }""");
    }

    private Stream<String> check(String xml) throws IOException {
        Files.writeString(classes.resolve("beans.xml"), xml);
        try (Inspection inspection =
                Inspection.open(List.of(classes), CheckerTest.CLASS_PATH, null, Progress.NONE, warnings::add)) {
            return inspection.check(null, false).atLeast(Level.WARNING).stream()
                    .map(finding -> finding.key().replaceAll("app.OrderService#| ->.*", ""));
        }
    }

    @Test
    void a_method_that_some_xml_names_is_in_use() throws IOException {
        Sources.compile(classes, """
                class Inbox {
                    org.springframework.jdbc.core.JdbcTemplate jdbc;
                    public void receive(String text) { store(); }
                    @Transactional public void store() { jdbc.update("a"); }
                }
                class Web {
                    Inbox inbox;
                    @org.springframework.web.bind.annotation.PostMapping void post() { inbox.store(); }
                }""");

        assertThat(check("<listener method='other'/>")).noneMatch(key -> key.contains("receive"));
        assertThat(check("<listener method='receive'/>")).contains("self-call app.Inbox#receive(String)");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "execution(* app..*Service.*(..))",
                "within(app.*) and not execution(* close())",
                "bean(*Service) || @annotation(app.Other)"
            })
    void advice_opens_a_transaction_for_the_methods_that_it_names(String pointcut) throws IOException {
        assertThat(check(BEANS.formatted(ADVICE.formatted(pointcut))))
                .containsExactly("self-call export()", "write-in-read-only getAll()");
    }

    @Test
    void and_for_no_class_that_its_pointcut_misses() throws IOException {
        assertThat(check(BEANS.formatted(ADVICE.formatted("execution(* app.*Dao.*(..))"))))
                .containsExactly("self-call place()", "self-call export()");
        assertThat(warnings).isEmpty();
    }

    @Test
    void a_pointcut_that_is_not_understood_is_named() throws IOException {
        assertThat(check(BEANS.formatted(ADVICE.formatted("cflow(x)")))).contains("self-call place()");
        assertThat(warnings).singleElement().asString().contains("beans.xml", "cflow");
    }

    @Test
    void annotation_driven_reaches_public_methods_only() throws IOException {
        assertThat(check(BEANS.formatted("<tx:annotation-driven/>"))).contains("unreachable-method inPackage()");
        assertThat(check(BEANS.formatted("<tx:annotation-driven mode='aspectj'/>")))
                .isEmpty();
    }

    @Test
    void advice_runs_under_the_manager_that_it_names() throws IOException {
        String advice = ADVICE.formatted("within(app.*)").replace("id='a'", "id='a' transaction-manager='shop'");

        assertThat(check(BEANS.formatted(advice))).contains("self-call place()");
        assertThat(check(BEANS.formatted(advice + "<tx:annotation-driven transaction-manager='shop'/>")))
                .doesNotContain("self-call place()");
    }

    @Test
    void an_external_entity_is_not_read(@TempDir Path elsewhere) throws IOException {
        Path part = Files.writeString(elsewhere.resolve("part.txt"), "<tx:annotation-driven mode='aspectj'/>");

        assertThat(check("<!DOCTYPE beans [<!ENTITY part SYSTEM '" + part.toUri() + "'>]>" + BEANS.formatted("&part;")))
                .contains("self-call place()");
    }

    @Test
    void a_damaged_file_is_named() throws IOException {
        assertThat(check(BEANS.formatted("<tx:advice>"))).contains("self-call place()");
        assertThat(warnings).singleElement().asString().contains("beans.xml", "cannot be read as XML");
    }
}
