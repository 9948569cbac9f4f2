package io.github.txweave.internal.check;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.files.WeaveRun;
import io.github.txweave.internal.program.Progress;
import io.github.txweave.internal.report.Inspection;
import io.github.txweave.internal.testing.Sources;
import io.github.txweave.internal.weave.WovenFormat;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

class CheckerTest {
    static final List<Path> CLASS_PATH = Arrays.stream(
                    System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .toList();

    @TempDir
    Path classes;

    @TempDir
    Path library;

    private List<Finding> check(List<Path> classPath, String springVersion) {
        try (Inspection inspection =
                Inspection.open(List.of(classes), classPath, springVersion, Progress.NONE, warning -> {})) {
            return inspection.check(null, false).atLeast(Level.WARNING);
        }
    }

    private void weave() {
        try (WeaveRun run = WeaveRun.plan(List.of(classes), CLASS_PATH, NamePatterns.ALL, warning -> {})) {
            run.write(null);
        }
    }

    @Test
    void a_woven_application_has_to_turn_txweave_on() {
        Sources.compile(classes, "class A { public void a() { b(); } @Transactional private void b() {} }");
        weave();
        assertThat(check(CLASS_PATH, null)).as("a library").isEmpty();

        Sources.compile(classes, "@EnableTransactionManagement class Configuration {}");
        assertThat(check(CLASS_PATH, null)).extracting(Finding::key).containsExactly("runtime-not-enabled application");
    }

    @Test
    void a_library_that_only_shares_a_foundations_package_is_no_module_that_may_write(@TempDir Path sources)
            throws IOException {
        String helper = "package org.apache.%s; public class Helper { public static void run() {} }";
        String orders = """
                package org.apache.shop;
                import org.springframework.transaction.annotation.Transactional;
                class Orders {
                    public void entry() { viaLibrary(); viaModule(); }
                    @Transactional public void viaLibrary() { org.apache.tool.Helper.run(); }
                    @Transactional public void viaModule() { org.apache.shop.billing.Helper.run(); }
                }""";
        javac(library, Files.writeString(sources.resolve("Helper.java"), helper.formatted("tool")));
        javac(library, Files.writeString(sources.resolve("Helper.java"), helper.formatted("shop.billing")));
        javac(classes, Files.writeString(sources.resolve("Orders.java"), orders));

        assertThat(check(CLASS_PATH, null))
                .singleElement()
                .satisfies(finding -> assertThat(finding.key()).endsWith("viaModule()"));
    }

    @Test
    void a_call_that_is_not_seen_to_fail_still_gets_a_note() {
        Sources.compile(classes, """
                class A {
                    A proxy;
                    @Transactional(readOnly = true) public int count() { return 1; }
                    @Transactional public int show() { try { return proxy.count(); } catch (Exception e) { return 0; } }
                }""");

        try (Inspection inspection =
                Inspection.open(List.of(classes), CLASS_PATH, null, Progress.NONE, warning -> {})) {
            assertThat(inspection.check(null, false).atLeast(Level.NOTE))
                    .extracting(
                            finding -> finding.level() + " " + finding.rule().id())
                    .containsExactly("note doomed-transaction");
        }
    }

    @Test
    void an_application_with_its_own_attribute_may_roll_back_for_anything() {
        Sources.compile(classes, """
                class A {
                    java.sql.Statement sql;
                    @Transactional public void save() throws Exception { sql.execute("a"); System.in.read(); }
                }""");
        assertThat(check(CLASS_PATH, null)).extracting(Finding::rule).containsExactly(Rule.CHECKED_EXCEPTION_COMMITS);

        Sources.compile(
                classes,
                "class Rules extends org.springframework.transaction.interceptor.DefaultTransactionAttribute { public boolean rollbackOn(Throwable any) { return true; } }");
        assertThat(check(CLASS_PATH, null)).isEmpty();
    }

    /** Eclipse's compiler writes only the bridge to the superclass's method. */
    @Test
    void an_override_needs_no_bridge_of_its_own_to_have_an_interfaces_annotation() throws IOException {
        Sources.compile(classes, """
                interface Store<T> { @Transactional T save(T row); }
                abstract class Base<T extends CharSequence> implements Store<T> { public T save(T row) { return row; } }
                class Names extends Base<String> {
                    java.sql.Statement sql;
                    public String save(String row) { try { sql.execute(row); sql.execute(row); } catch (Exception e) { throw new Error(e); } return row; }
                    public void entry() { save("a"); }
                }""");
        Path names;
        try (Stream<Path> files = Files.walk(classes)) {
            names = files.filter(file -> file.endsWith("Names.class"))
                    .findFirst()
                    .orElseThrow();
        }
        ClassNode node = new ClassNode();
        new ClassReader(Files.readAllBytes(names)).accept(node, 0);
        assertThat(node.methods.removeIf(method -> method.desc.equals("(Ljava/lang/Object;)Ljava/lang/Object;")))
                .isTrue();
        ClassWriter writer = new ClassWriter(0);
        node.accept(writer);
        Files.write(names, writer.toByteArray());

        assertThat(check(CLASS_PATH, null)).extracting(Finding::rule).containsExactly(Rule.SELF_CALL);
    }

    @Test
    void a_library_that_a_getter_returns_may_write(@TempDir Path sources) throws IOException {
        javac(
                library,
                Files.writeString(
                        sources.resolve("Jobs.java"),
                        "package org.jobs; public class Jobs { public void deleteJob() {} public void describe() {} }"));
        javac(classes, Files.writeString(sources.resolve("Orders.java"), """
                package com.shop;
                import org.springframework.transaction.annotation.Transactional;
                class Orders {
                    org.jobs.Jobs jobs() { return null; }
                    public void entry() { deletes(); describes(); }
                    @Transactional public void deletes() { jobs().deleteJob(); }
                    @Transactional public void describes() { jobs().describe(); }
                }"""));

        assertThat(check(CLASS_PATH, null))
                .singleElement()
                .satisfies(finding -> assertThat(finding.key()).endsWith("deletes()"));
    }

    @Test
    void the_driver_tells_which_isolation_level_is_the_default(@TempDir Path sources) throws IOException {
        Sources.compile(classes, """
                class A {
                    A proxy;
                    @Transactional(isolation = Isolation.READ_COMMITTED) public void committed() {}
                    @Transactional(isolation = Isolation.REPEATABLE_READ) public void repeatable() {}
                    @Transactional public void open() { proxy.committed(); proxy.repeatable(); }
                }""");
        javac(library, Files.writeString(sources.resolve("Driver.java"), "package org.mariadb.jdbc; class Driver {}"));
        List<Path> withDriver =
                Stream.concat(CLASS_PATH.stream(), Stream.of(library)).toList();

        assertThat(check(CLASS_PATH, null))
                .extracting(Finding::subject)
                .singleElement()
                .asString()
                .endsWith("#repeatable()");
        assertThat(check(withDriver, null))
                .extracting(Finding::subject)
                .singleElement()
                .asString()
                .endsWith("#committed()");
    }

    @Test
    void another_class_that_says_it_reads_is_believed_until_a_write_is_seen() {
        Sources.compile(
                classes,
                "interface Remote { void call(); }",
                "class Rates { " + WRITE
                        + "Remote remote; void findRate() { remote.call(); } void publish() { remote.call(); }"
                        + " void getNumber() { jdbc.update(\"a\"); } }",
                """
                class A {
                    Rates rates;
                    @Transactional public void reads() { rates.findRate(); }
                    @Transactional public void unseen() { rates.publish(); }
                    @Transactional public void seen() { rates.getNumber(); }
                    public void entry() { reads(); unseen(); seen(); }
                }""");

        assertThat(check(CLASS_PATH, null))
                .extracting(finding -> finding.key().replaceFirst(".*#", ""))
                .containsExactlyInAnyOrder("unseen()", "seen()");
    }

    private void javac(Path output, Path source) {
        String classPath = library + File.pathSeparator + System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                classPath,
                                "-d",
                                output.toString(),
                                source.toString()))
                .isZero();
    }

    @Test
    void spring_5_reaches_public_methods_only_and_reads_javax() {
        Sources.compile(
                classes, "class A { @Transactional void a() {} @javax.transaction.Transactional public void b() {} }");
        assertThat(check(CLASS_PATH, "5.3")).extracting(Finding::key).containsExactly("unreachable-method app.A#a()");
        assertThat(check(CLASS_PATH, null)).extracting(Finding::key).containsExactly("wrong-annotation app.A#b()");
    }

    @Test
    void the_global_rollback_rule_covers_checked_exceptions() {
        Sources.compile(
                classes,
                "class A { @Transactional public void a(java.sql.Statement s) throws Exception { s.executeUpdate(\"\"); throw new Exception(); } }");
        assertThat(check(CLASS_PATH, null)).hasSize(1);
        Sources.compile(classes, "@EnableTransactionManagement(rollbackOn = RollbackOn.ALL_EXCEPTIONS) class B {}");
        assertThat(check(CLASS_PATH, null)).isEmpty();
    }

    @Test
    void a_library_superclass_is_followed_and_its_absence_lowers_confidence() throws IOException {
        Sources.compile(
                classes,
                "abstract class Job { public void run() { step(); } abstract void step(); }",
                "class A extends Job { @Transactional void step() {} public void other() { step(); } }");
        Files.move(
                classes.resolve("app/Job.class"),
                Files.createDirectory(library.resolve("app")).resolve("Job.class"));
        assertThat(check(List.of(library), null)).extracting(Finding::level).containsExactly(Level.ERROR, Level.ERROR);
        assertThat(check(List.of(), null)).extracting(Finding::level).containsExactly(Level.WARNING);
    }

    @Test
    void keys_have_no_line_or_lambda_numbers() {
        Sources.compile(
                classes,
                "class A { public void a() { List.of().forEach(x -> b()); } @Transactional public void b() {} }");
        assertThat(check(CLASS_PATH, null))
                .extracting(Finding::key)
                .containsExactly("self-call app.A#a(lambda) -> app.A#b()");
    }

    private static final String WRITE = "org.springframework.jdbc.core.JdbcTemplate jdbc; ";

    @Test
    void a_hook_of_many_subclasses_is_one_finding_at_the_call() {
        Sources.compile(
                classes,
                "abstract class Job { public void run() { step(); } protected abstract void step(); }",
                "@Transactional class A extends Job { " + WRITE + "protected void step() { jdbc.update(\"a\"); } }",
                "@Transactional class B extends Job { " + WRITE + "protected void step() { jdbc.update(\"b\"); } }");

        for (String version : List.of("5", "7")) {
            assertThat(check(CLASS_PATH, version)).singleElement().satisfies(finding -> {
                assertThat(finding.rule()).isEqualTo(Rule.SELF_CALL);
                assertThat(finding.location().file()).isEqualTo("app/Job.java");
            });
        }
    }

    @Test
    void a_catch_is_one_finding_however_many_transactions_reach_it() {
        Sources.compile(
                classes,
                "class Part { " + WRITE + "@Transactional public void save() { jdbc.update(\"a\"); } }",
                "class A { Part part; @Transactional public void a() { c(); } @Transactional(timeout = 1) public void b() { c(); }"
                        + " void c() { try { toString(); part.save(); part.save(); } catch (RuntimeException e) {} } }");

        assertThat(check(CLASS_PATH, null))
                .singleElement()
                .satisfies(finding -> assertThat(finding.happens()).startsWith("Part#save"));
    }

    @Test
    void a_self_call_to_a_librarys_method_is_a_warning_that_weaving_does_not_fix() throws IOException {
        Sources.compile(
                classes,
                "class Base { " + WRITE
                        + "@Transactional public void saveBatch() { jdbc.update(\"a\"); } public void other() { saveBatch(); }"
                        + "@Transactional public void updateBatchById() { jdbc.update(\"a\"); } }",
                "class A extends Base { public void load() { saveBatch(); updateBatchById(); } @Transactional public void fine() { saveBatch(); } }");
        Files.move(
                classes.resolve("app/Base.class"),
                Files.createDirectory(library.resolve("app")).resolve("Base.class"));

        assertThat(check(List.of(library), null)).singleElement().satisfies(finding -> {
            assertThat(finding.key()).isEqualTo("self-call app.A#load() -> app.Base#saveBatch()");
            assertThat(finding.level()).isEqualTo(Level.WARNING);
            assertThat(finding.verdict().kind()).isEqualTo(Verdict.Kind.DOES_NOT_FIX);
        });
    }

    @Test
    void lomboks_sneaky_throws_commits_from_spring_6_2_on() {
        Sources.compile(
                classes,
                List.of("-g", "-processorpath", System.getProperty("java.class.path")),
                "class A { " + WRITE
                        + "@lombok.SneakyThrows @Transactional public void a() { jdbc.update(\"a\"); System.in.read(); }"
                        + " @Transactional public void b() { jdbc.update(\"a\"); helper(); } @lombok.SneakyThrows private void helper() { System.in.read(); }"
                        + " @lombok.SneakyThrows @Transactional public void readsFirst() { System.in.read(); jdbc.update(\"a\"); } }");

        assertThat(check(CLASS_PATH, null))
                .extracting(Finding::key)
                .containsExactly("checked-exception-commits app.A#a()", "checked-exception-commits app.A#b()");
        assertThat(check(CLASS_PATH, "5")).isEmpty();
    }

    @Test
    void nested_needs_a_look_under_jpa_alone() {
        Sources.compile(
                classes,
                "class A { " + WRITE
                        + "@Transactional public void a() { b(); } @Transactional(propagation = Propagation.NESTED) public void b() { jdbc.update(\"a\"); } }");
        assertThat(check(CLASS_PATH, null))
                .extracting(finding -> finding.verdict().kind())
                .containsExactly(Verdict.Kind.FIXES);

        Sources.compile(classes, "@jakarta.persistence.Entity class Row {}");

        assertThat(check(CLASS_PATH, null))
                .singleElement()
                .satisfies(finding -> assertThat(finding.verdict().toString()).contains("needs a look first", "JPA"));
    }

    @Test
    void a_class_that_compile_errors_have_garbled_is_named_and_the_rest_is_checked() throws IOException {
        Sources.compile(
                classes,
                "class A { " + WRITE
                        + "public void a() { b(); } @Transactional private void b() { jdbc.update(\"a\"); } }",
                "class B { @org.springframework.beans.factory.annotation.Value(\"\") String name;"
                        + " B() { throw new Error(\"Unresolved compilation problem: NAME\"); } }");
        Path file = classes.resolve("app/B.class");
        // The attribute's length, one annotation, its type, one element, its name, and the tag of a string.
        String garbled = Files.readString(file, ISO_8859_1).replaceFirst("(?s)(\0\0\0\13\0\1..\0\1..)s", "$1?");
        Files.writeString(file, garbled, ISO_8859_1);
        List<String> warnings = new ArrayList<>();

        try (Inspection inspection =
                Inspection.open(List.of(classes), CLASS_PATH, null, Progress.NONE, warnings::add)) {
            assertThat(inspection.check(null, false).atLeast(Level.WARNING))
                    .extracting(Finding::rule)
                    .containsExactly(Rule.UNREACHABLE_METHOD);
        }
        assertThat(warnings).singleElement().asString().contains("B.class", "compiled with errors");
    }

    @Test
    void under_aspectj_no_call_misses_its_transaction() {
        Sources.compile(
                classes,
                "class A { public void a() { b(); } @Transactional private void b() {} }",
                "@EnableTransactionManagement(mode = org.springframework.context.annotation.AdviceMode.ASPECTJ) class B {}");

        assertThat(check(CLASS_PATH, null)).isEmpty();
    }

    @Test
    void the_tools_know_which_methods_are_selected() {
        Sources.compile(
                classes,
                "class A { public void a() { b(); c(); } @io.github.txweave.InterceptSelfCalls @org.springframework.cache.annotation.Cacheable public void b() {}"
                        + " @org.springframework.scheduling.annotation.Async public void c() {} }");
        assertThat(check(CLASS_PATH, null))
                .extracting(finding -> finding.verdict().kind())
                .containsExactly(Verdict.Kind.FIXES, Verdict.Kind.DOES_NOT_FIX);

        weave();

        assertThat(check(CLASS_PATH, null))
                .singleElement()
                .satisfies(finding -> assertThat(finding.remedy()).contains("@InterceptSelfCalls"));
        try (Inspection inspection =
                Inspection.open(List.of(classes), CLASS_PATH, null, Progress.NONE, warning -> {})) {
            assertThat(inspection.analysis().program().classes())
                    .flatMap(WovenFormat::wovenMethods)
                    .containsExactly("b()V");
            assertThat(Impact.of(inspection.analysis()))
                    .singleElement()
                    .satisfies(impact -> assertThat(impact.aspects()).containsExactly("@Cacheable"));
            assertThat(Explanation.of(inspection.analysis(), "app.A#b"))
                    .contains("Other advice: @Cacheable", "selects the method");
        }
    }
}
