package io.github.txweave.internal.runtime;

import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** Annotations by name alone, for questions that Spring's attribute source cannot be asked. */
final class Declarations {
    private static final List<String> TRANSACTIONAL = List.of(
            "org.springframework.transaction.annotation.Transactional",
            "jakarta.transaction.Transactional",
            "jakarta.ejb.TransactionAttribute",
            "javax.transaction.Transactional",
            "javax.ejb.TransactionAttribute");

    private static final List<String> TEST_FRAMEWORKS = List.of(
            "org.junit.", "org.testng.", "org.spockframework.", "net.jqwik.", "org.springframework.test.context.");

    private Declarations() {}

    static boolean isOnMethod(Method method) {
        return find(MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)) != null;
    }

    static boolean isPreDestroy(Method method) {
        MergedAnnotations annotations = MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return annotations.isPresent("jakarta.annotation.PreDestroy")
                || annotations.isPresent("javax.annotation.PreDestroy");
    }

    static boolean isRunByTestFramework(Method method) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .map(annotation -> annotation.getType().getName())
                .anyMatch(name -> TEST_FRAMEWORKS.stream().anyMatch(name::startsWith));
    }

    /** Warns when a method that Spring has no attribute for looks transactional all the same. */
    static void explainIgnored(WovenMethod woven) {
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
