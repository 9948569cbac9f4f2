package evidence;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.MethodSummary;
import io.github.txweave.internal.weave.Weaver;
import java.io.File;
import java.io.IOException;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Opcodes;

/** Weaves every method that has a body in several large libraries, and lets the JVM judge. */
class ForeignCodeTest {
    private static final Pattern LIBRARIES =
            Pattern.compile("(spring-|hibernate-|kotlin-|reactor-|h2-|byte-buddy-|jaxb-runtime|postgresql-).*\\.jar");

    /** Static initialisers run here, and their woven static methods would each warn that there is no context. */
    private final Logger log = Logger.getLogger("io.github.txweave");

    @Test
    void woven_classes_verify_and_look_the_same() throws IOException {
        Map<String, byte[]> original = readLibraries();
        Map<String, byte[]> woven = new HashMap<>(original);
        original.forEach((name, bytes) -> woven.put(name, forceWeave(bytes, name)));
        ClassLoader before = new ChildFirstLoader(original);
        ClassLoader after = new ChildFirstLoader(woven);
        int verified = 0;
        int changed = 0;
        log.setUseParentHandlers(false);
        try {
            for (String name : original.keySet()) {
                List<String> expected = describe(before, name);
                assertThat(describe(after, name)).as(name).isEqualTo(expected);
                verified += expected.isEmpty() ? 0 : 1;
                changed += expected.isEmpty() || Arrays.equals(woven.get(name), original.get(name)) ? 0 : 1;
            }
        } finally {
            log.setUseParentHandlers(true);
        }
        System.out.println(original.size() + " classes, " + verified + " verified, " + changed + " of those woven");
        assertThat(verified).isGreaterThanOrEqualTo(20_000);
        assertThat(changed).isGreaterThan(verified / 2);
    }

    private static byte[] forceWeave(byte[] bytes, String name) {
        ClassSummary type = ClassFiles.summarize(bytes, name);
        Set<String> methods = type.methods().stream()
                .filter(method -> method.isSourceMethod() && !method.is(Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE))
                .map(MethodSummary::key)
                .collect(Collectors.toSet());
        Weaver.Plan plan = new Weaver.Plan(methods, !methods.isEmpty() && type.version() >= Opcodes.V1_8);
        byte[] woven = plan.apply(bytes, name);
        assertThat(Arrays.equals(plan.apply(bytes, name), woven))
                .as("%s again", name)
                .isTrue();
        assertThat(new Weaver(new ClassIndex(other -> null), warning -> {})
                        .plan(ClassFiles.summarize(woven, name))
                        .apply(woven, name))
                .as("%s on top", name)
                .isSameAs(woven);
        return woven;
    }

    /** What reflection shows; nothing for a class that needs an optional library. Listing methods links and verifies. */
    private static List<String> describe(ClassLoader loader, String name) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            List<String> lines = new ArrayList<>(
                    List.of(type.toGenericString() + Arrays.toString(type.getInterfaces()) + annotations(type)));
            for (Method method : type.getDeclaredMethods()) {
                if (!method.isSynthetic()) {
                    lines.add(method.toString()
                            + annotations(method)
                            + Arrays.stream(method.getParameters())
                                    .map(each -> each.getName() + annotations(each))
                                    .toList());
                }
            }
            Arrays.stream(type.getDeclaredFields())
                    .filter(field -> !field.isSynthetic())
                    .forEach(field -> lines.add(field.toString() + annotations(field)));
            Arrays.stream(type.getDeclaredConstructors()).forEach(constructor -> lines.add(constructor.toString()));
            if (Serializable.class.isAssignableFrom(type)) {
                lines.add("serialVersionUID " + ObjectStreamClass.lookup(type).getSerialVersionUID());
            }
            Collections.sort(lines);
            return lines;
        } catch (ClassNotFoundException
                | NoClassDefFoundError
                | ExceptionInInitializerError
                | TypeNotPresentException optional) {
            return List.of();
        }
    }

    private static List<String> annotations(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .map(each -> each.annotationType().getName())
                .toList();
    }

    private static Map<String, byte[]> readLibraries() throws IOException {
        Map<String, byte[]> classes = new TreeMap<>();
        for (String element : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!element.isEmpty()
                    && LIBRARIES
                            .matcher(Path.of(element).getFileName().toString())
                            .matches()) {
                try (ZipFile jar = new ZipFile(element)) {
                    for (ZipEntry entry : jar.stream()
                            .filter(each -> each.getName().matches("[^-]+\\.class"))
                            .toList()) {
                        classes.put(
                                entry.getName().replace('/', '.').replaceFirst("\\.class$", ""),
                                jar.getInputStream(entry).readAllBytes());
                    }
                }
            }
        }
        return classes;
    }

    private static final class ChildFirstLoader extends ClassLoader {
        private final Map<String, byte[]> classes;

        ChildFirstLoader(Map<String, byte[]> classes) {
            super(ForeignCodeTest.class.getClassLoader());
            this.classes = classes;
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            byte[] bytes = classes.get(name);
            if (bytes == null) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
        }
    }
}
