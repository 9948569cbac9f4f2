package io.github.txweave.internal.agent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.testing.Sources;
import io.github.txweave.internal.weave.WovenFormat;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WeavingTransformerTest {
    @TempDir
    Path classes;

    private final List<String> log = new ArrayList<>();

    @BeforeEach
    void compile() {
        Sources.compile(
                classes,
                "@Retention(RetentionPolicy.RUNTIME) @Transactional @interface Composed {}",
                "interface Api { @Composed void save(); }",
                "class Orders implements Api { public void save() {} }",
                "class Base { public void save() {} }",
                "class Joined extends Base implements Api {}");
    }

    private URLClassLoader loader(ClassLoader parent) throws IOException {
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, parent) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) {
                throw new AssertionError("The transformer loaded " + name);
            }
        };
    }

    private URLClassLoader loader() throws IOException {
        return loader(getClass().getClassLoader());
    }

    private WeavingTransformer transformer(String options) {
        return new WeavingTransformer(Agent.parse(options), log::add);
    }

    private byte[] transform(WeavingTransformer transformer, ClassLoader loader, String name) throws IOException {
        return transformer.transform(
                loader, "app/" + name, null, null, Files.readAllBytes(classes.resolve("app/" + name + ".class")));
    }

    @Test
    void it_follows_supertypes_and_annotations_without_loading_a_class_and_weaves_once() throws IOException {
        byte[] woven = transform(transformer(null), loader(), "Orders");
        assertThat(WovenFormat.wovenMethods(ClassFiles.summarize(woven, "Orders")))
                .containsExactly("save()V");
        assertThat(transformer(null).transform(loader(), "app/Orders", null, null, woven))
                .isNull();
        assertThat(log).isEmpty();
    }

    @Test
    void an_inherited_implementation_is_woven_or_reported_if_it_came_too_early() throws IOException {
        WeavingTransformer transformer = transformer(null);
        ClassLoader inTime = loader();
        transform(transformer, inTime, "Joined");
        assertThat(transform(transformer, inTime, "Base")).isNotNull();
        assertThat(log).isEmpty();

        ClassLoader tooEarly = loader();
        transform(transformer, tooEarly, "Base");
        transform(transformer, tooEarly, "Joined");
        assertThat(log).singleElement().asString().contains("app.Base#save()", "Override it in app.Joined");
    }

    @Test
    void a_loader_that_cannot_see_the_runtime_is_skipped_and_reported_once() throws IOException {
        WeavingTransformer transformer = transformer(null);
        ClassLoader isolated = loader(null);
        assertThat(transform(transformer, isolated, "Orders")).isNull();
        assertThat(transform(transformer, isolated, "Orders")).isNull();
        assertThat(log).singleElement().asString().contains("app.Orders", "cannot see txweave-spring");
    }

    @Test
    void a_failure_is_logged() throws IOException {
        assertThat(transformer(null).transform(loader(), "app/Broken", null, null, new byte[20]))
                .isNull();
        assertThat(log).singleElement().asString().contains("app.Broken is loaded unwoven", "not a class file");
    }

    @Test
    void options_narrow_what_is_woven() throws IOException {
        assertThat(transform(transformer("include=other.**,app.*"), loader(), "Orders"))
                .isNotNull();
        assertThat(transform(transformer("include=app.*;exclude=**.Orders"), loader(), "Orders"))
                .isNull();
        assertThat(transform(transformer("includes=app.*,excludes=**.Orders"), loader(), "Orders"))
                .isNull();
        assertThatThrownBy(() -> transformer("inclde=app.*")).hasMessageContainingAll("inclde=app.*", "not an option");
    }
}
