package io.github.txweave.internal.weave;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.MethodSummary;
import io.github.txweave.internal.classes.NamePatterns;
import io.github.txweave.internal.files.WeaveRun;
import io.github.txweave.internal.testing.Folders;
import io.github.txweave.internal.testing.Sources;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Which methods are woven, what is reported, and what stays the same. */
class WeaverTest {
    @TempDir
    Path classes;

    @TempDir
    Path library;

    private final List<String> warnings = new ArrayList<>();

    private String weave(Path... classPath) {
        try (WeaveRun run = WeaveRun.plan(List.of(classes), List.of(classPath), NamePatterns.ALL, warnings::add)) {
            return run.write(null);
        }
    }

    private Path file(String name) {
        return classes.resolve("app/" + name + ".class");
    }

    private Set<String> woven(String name) throws IOException {
        return WovenFormat.wovenMethods(ClassFiles.summarize(Files.readAllBytes(file(name)), name));
    }

    private void moveToLibrary(String name) throws IOException {
        Files.move(file(name), Files.createDirectories(library.resolve("app")).resolve(name + ".class"));
    }

    @Test
    void weaves_annotated_methods_and_leaves_other_classes_byte_for_byte() throws IOException {
        Sources.compile(
                classes,
                "class A { @Transactional private void a() {} @jakarta.transaction.Transactional static void b() {} void c() {} }",
                "class B { void a() {} }");
        byte[] plain = Files.readAllBytes(file("B"));
        assertThat(weave()).isEqualTo("Wove 2 methods in 1 of 2 classes");
        assertThat(woven("A")).containsExactly("a()V", "b()V");
        assertThat(file("B")).hasBinaryContent(plain);
        assertThat(warnings).isEmpty();
    }

    @Test
    void a_class_annotation_selects_what_a_proxy_could_advise() throws IOException {
        Sources.compile(classes, """
                @Transactional abstract class A {
                    void local() { Runnable lambda = () -> {}; }
                    public final void sealed() {}
                    private void hidden() {}
                    static void shared() {}
                    abstract void missing();
                    public String toString() { return ""; }
                }""");
        weave();
        assertThat(woven("A")).containsExactly("local()V", "sealed()V");
    }

    @Test
    void annotations_are_followed_through_the_class_path_and_through_circles() throws IOException {
        Sources.compile(
                classes,
                "@Retention(RetentionPolicy.RUNTIME) @Two @interface One {}",
                "@Retention(RetentionPolicy.RUNTIME) @One @Transactional @interface Two {}",
                "interface Api<T> { @One void save(T value); }",
                "class A implements Api<String> { public void save(String value) {} void save(int other) {} }");
        for (String name : List.of("One", "Two", "Api")) {
            moveToLibrary(name);
        }
        weave(library);
        assertThat(woven("A")).containsExactly("save(Ljava/lang/String;)V");
    }

    @Test
    void weaving_is_deterministic_and_idempotent() throws IOException {
        String source = "@Transactional class A { void a(long x) {} int b() { return 1; } }";
        Sources.compile(classes, source);
        weave();
        Map<String, ByteBuffer> first = Folders.snapshot(classes);
        assertThat(weave()).isEqualTo("Wove 0 methods in 0 of 1 class (1 already woven)");
        assertThat(Folders.snapshot(classes)).isEqualTo(first);
        Sources.compile(classes, source);
        weave();
        assertThat(Folders.snapshot(classes)).isEqualTo(first);
    }

    @Test
    void a_woven_class_gains_a_method_when_only_its_interface_was_recompiled() throws Exception {
        Sources.compile(
                classes,
                "interface Api { void a(); @Transactional void b(); }",
                "class A implements Api { public void a() {} public void b() {} }");
        weave();
        Sources.compile(classes, "interface Api { @Transactional void a(); @Transactional void b(); }");
        weave();
        assertThat(woven("A")).containsExactly("a()V", "b()V");
        assertThat(ClassFiles.summarize(Files.readAllBytes(file("A")), "A").methods())
                .extracting(MethodSummary::name)
                .containsExactly(
                        "<init>",
                        "a",
                        "b",
                        "txweave$0$a",
                        "lambda$txweave$a",
                        "txweave$1$b",
                        "lambda$txweave$b",
                        "txweave$v2$0");
    }

    @Test
    void the_stub_keeps_its_declaration_names_and_first_line_and_has_no_branch() throws IOException {
        Sources.compile(classes, """
                class A {
                    @Transactional public synchronized <T> int a(@Deprecated T first, long second) throws Exception {
                        int local = second > 0 ? 1 : 2;
                        return local;
                    }
                }""");
        MethodNode before = method("a");
        weave();
        MethodNode stub = method("a");
        assertThat(stub)
                .usingRecursiveComparison()
                .comparingOnlyFields(
                        "access",
                        "desc",
                        "signature",
                        "exceptions",
                        "parameters",
                        "visibleAnnotations",
                        "visibleParameterAnnotations")
                .isEqualTo(before);
        assertThat(stub.localVariables).extracting(local -> local.name).containsExactly("this", "first", "second");
        assertThat(stub.instructions.toArray())
                .doesNotHaveAnyElementsOfTypes(JumpInsnNode.class)
                .filteredOn(LineNumberNode.class::isInstance)
                .extracting("line")
                .containsExactly(3);
        assertThat(method("lambda$txweave$a").visibleAnnotations).isNull();
    }

    private MethodNode method(String name) throws IOException {
        ClassNode type = new ClassNode();
        new ClassReader(Files.readAllBytes(file("A"))).accept(type, 0);
        return type.methods.stream()
                .filter(method -> method.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void missing_supertypes_and_annotations_are_summed_up_where_they_could_hide_a_transaction() throws IOException {
        Sources.compile(
                classes,
                "class Base {}",
                "@Retention(RetentionPolicy.RUNTIME) @interface Marker {}",
                "class A extends Base { void a() {} }",
                "class B extends Base { @Marker private void b() {} }");
        moveToLibrary("Base");
        moveToLibrary("Marker");
        weave();
        assertThat(warnings)
                .singleElement()
                .asString()
                .startsWith("2 supertypes and annotations are missing")
                .contains("app.Base, a supertype of app.A, is not on the class path");
    }

    @Test
    void and_not_where_it_could_not() throws IOException {
        Sources.compile(
                classes,
                "class Base {}",
                "@Retention(RetentionPolicy.RUNTIME) @interface Marker {}",
                "@Marker class A extends Base { private void a() {} static void b() {} }",
                "@Transactional class B extends Base { @Marker void b() {} }");
        moveToLibrary("Base");
        moveToLibrary("Marker");
        weave();
        assertThat(warnings).isEmpty();
    }

    @Test
    void methods_that_cannot_be_woven_are_reported() throws IOException {
        Sources.compile(
                classes,
                "class A { @Transactional native void a(); }",
                "class Base { public void save() {} }",
                "interface Api { @Transactional void save(); }",
                "class B extends Base implements Api {}");
        moveToLibrary("Base");
        weave(library);
        assertThat(warnings)
                .satisfiesExactlyInAnyOrder(
                        warning -> assertThat(warning).contains("app.A#a()", "it is native"),
                        warning -> assertThat(warning).contains("app.Base#save()", "Override it in app.B"));
    }

    @Test
    void a_class_that_cannot_be_woven_stops_the_run_and_nothing_changes() throws IOException {
        Sources.compile(
                classes,
                "class A { @Transactional void a() {} }",
                "class B { @Transactional void b() {} void lambda$txweave$b() {} }");
        Map<String, ByteBuffer> before = Folders.snapshot(classes);
        assertThatThrownBy(this::weave)
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("B.class", "cannot be woven", "lambda$txweave$b");
        assertThat(Folders.snapshot(classes)).isEqualTo(before);
    }

    @Test
    void a_class_in_a_later_format_is_refused() throws IOException {
        Sources.compile(classes, "class A { @Transactional void a() {} }");
        weave();
        String text = Files.readString(file("A"), StandardCharsets.ISO_8859_1);
        Files.writeString(file("A"), text.replace("txweave$v2$", "txweave$v3$"), StandardCharsets.ISO_8859_1);
        assertThatThrownBy(this::weave).hasMessageContainingAll("app.A", "format 3", "Upgrade txweave");
    }
}
