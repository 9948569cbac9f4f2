package io.github.txweave.internal.format;

import io.github.txweave.internal.classes.TransactionAnnotations;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Annotations by name alone, for questions that Spring's attribute source cannot be asked. */
public final class Declarations {
    private static final List<String> TRANSACTIONAL = TransactionAnnotations.KNOWN.stream()
            .map(name -> name.replace('/', '.'))
            .sorted()
            .toList();

    private static final List<String> TEST_FRAMEWORKS = List.of(
            "org.junit.", "org.testng.", "org.spockframework.", "net.jqwik.", "org.springframework.test.context.");

    private Declarations() {}

    public static boolean isOnMethod(Method method) {
        return find(MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)) != null;
    }

    /** Whether there is a transaction annotation anywhere that Spring would look for one. */
    public static boolean mayApplyTo(Method method, Class<?> targetClass) {
        return isOnMethod(method)
                || Overrides.overriddenBy(method, targetClass).stream().anyMatch(Declarations::isOnMethod)
                || find(MergedAnnotations.from(targetClass, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)) != null;
    }

    /** Whether the container may call the method, without being told to, when it destroys the bean. */
    public static boolean isDestroyCallback(Method method) {
        if (method.getParameterCount() > 0) {
            return false;
        }
        MergedAnnotations annotations = MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return List.of("destroy", "close", "shutdown").contains(method.getName())
                || annotations.isPresent("jakarta.annotation.PreDestroy")
                || annotations.isPresent("javax.annotation.PreDestroy");
    }

    public static boolean isAspectWithDestroyCallback(Class<?> type) {
        for (Annotation annotation : ClassUtils.getUserClass(type).getDeclaredAnnotations()) {
            if (annotation.annotationType().getName().equals("org.aspectj.lang.annotation.Aspect")) {
                return Arrays.stream(
                                ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                        .anyMatch(Declarations::isDestroyCallback);
            }
        }
        return false;
    }

    public static boolean isRunByTestFramework(Method method) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .map(annotation -> annotation.getType().getName())
                .anyMatch(Declarations::isOfTestFramework);
    }

    public static boolean isOfTestFramework(String className) {
        return TEST_FRAMEWORKS.stream().anyMatch(className::startsWith);
    }

    /** Warns when a method that Spring has no attribute for looks transactional all the same. */
    public static void explainIgnored(WovenMethod woven) {
        if (!woven.isFirstReportOn("ignored")) {
            return;
        }
        Method method = woven.method();
        String annotation = find(MergedAnnotations.from(method));
        if (annotation == null) {
            annotation = find(MergedAnnotations.from(method.getDeclaringClass()));
        }
        if (annotation != null) {
            woven.warnRunsPlain(
                    "this Spring version does not read the @" + annotation + " there",
                    ReflectionUtils.isObjectMethod(method)
                            ? "Move the work to a method that Object does not declare"
                            : "Use Spring's own @Transactional");
        }
    }

    private static @Nullable String find(MergedAnnotations annotations) {
        return TRANSACTIONAL.stream().filter(annotations::isPresent).findFirst().orElse(null);
    }
}
