package toolchains;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.testing.Folders;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the start-up check says of a bean from a jar that was not woven. */
class UnwovenJarTest {
    @TempDir
    Path work;

    @Test
    void a_module_of_the_application_is_an_error_with_its_jar_and_the_remedy() throws IOException {
        assertThat(startWithUnwovenBeanIn("app.billing"))
                .contains("SEVERE", "NOT WOVEN", "other.jar", "Invoices#save()", "Add txweave's plugin")
                .doesNotContain("A library class");
    }

    @Test
    void a_library_is_a_warning() throws IOException {
        assertThat(startWithUnwovenBeanIn("vendor"))
                .contains("A library class is not woven", "Invoices#save()")
                .doesNotContain("SEVERE");
    }

    @Test
    void a_woven_application_loads_no_checker() throws IOException {
        Path classes = compile(SampleApplication.write(work), "classes");
        Tools.weave(classes);

        assertThat(Tools.java("-verbose:class", "-cp", Tools.classPath(classes), "app.Main")
                        .succeeded())
                .contains(SampleApplication.WOVEN)
                .doesNotContain("shaded.asm.ClassReader", "shaded.check");
    }

    private String startWithUnwovenBeanIn(String itsPackage) throws IOException {
        Path bean = Files.writeString(work.resolve("Invoices.java"), """
                package %s;
                public class Invoices {
                    public void send() { save(); }
                    @org.springframework.transaction.annotation.Transactional private void save() {}
                }""".formatted(itsPackage));
        Path jar = Files.write(work.resolve("other.jar"), Folders.zip(Folders.snapshot(compile(bean, "other"))));
        Path main = SampleApplication.write(
                work,
                "@EnableTransactionManagement(proxyTargetClass = true) @Import(" + itsPackage + ".Invoices.class)");
        Path classes = compile(main, "classes", jar);
        Tools.weave(classes);
        return Tools.java("-Duser.language=en", "-cp", Tools.classPath(classes, jar), "app.Main")
                .succeeded();
    }

    private Path compile(Path source, String folder, Object... libraries) {
        Path classes = work.resolve(folder);
        Tools.javac("-cp", Tools.classPath(libraries), "-d", classes, source).succeeded();
        return classes;
    }
}
