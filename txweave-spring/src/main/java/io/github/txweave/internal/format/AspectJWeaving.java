package io.github.txweave.internal.format;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.springframework.util.ReflectionUtils;

/** Recognises the methods that ajc has already given Spring's transaction aspect. */
public final class AspectJWeaving {
    private static final String MOVED_BODY = "_aroundBody";

    private AspectJWeaving() {}

    public static boolean advisesAnyMethodOf(Class<?> beanClass) {
        return Overrides.selfAndSupertypes(beanClass).stream()
                .flatMap(type -> Arrays.stream(ReflectionUtils.getDeclaredMethods(type)))
                .anyMatch(AspectJWeaving::advises);
    }

    public static boolean advises(Method method) {
        return matchesPointcut(method)
                && Arrays.stream(ReflectionUtils.getDeclaredMethods(method.getDeclaringClass()))
                        .anyMatch(other -> other.getName().startsWith(method.getName() + MOVED_BODY))
                && !isWovenForOtherAspectsOnly(method.getDeclaringClass());
    }

    /** The aspect takes instance methods that are annotated themselves, and public ones of an annotated class. */
    private static boolean matchesPointcut(Method method) {
        return !Modifier.isStatic(method.getModifiers())
                && (isAnnotated(method)
                        || (Modifier.isPublic(method.getModifiers()) && isAnnotated(method.getDeclaringClass())));
    }

    private static boolean isAnnotated(AnnotatedElement element) {
        return Arrays.stream(element.getAnnotations())
                .map(annotation -> annotation.annotationType().getName())
                .anyMatch(
                        name -> name.matches(
                                "(org\\.springframework\\.transaction\\.annotation|(jakarta|javax)\\.transaction)\\.Transactional"));
    }

    /** The class file tells for a compile-time weave. AspectJ's agent leaves no trace there, and applies all aspects. */
    private static boolean isWovenForOtherAspectsOnly(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            String text = in == null ? "" : new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
            return text.contains(MOVED_BODY) && !text.contains("org/springframework/transaction/aspectj/");
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot read the class file of " + type.getName(), failure);
        }
    }
}
