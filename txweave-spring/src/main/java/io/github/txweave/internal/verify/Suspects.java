package io.github.txweave.internal.verify;

import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.classes.TransactionAnnotations;
import io.github.txweave.internal.format.Overrides;
import io.github.txweave.internal.format.WovenClass;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.core.annotation.MergedAnnotations;

/** Sifts out, by reflection alone, the classes that may need weaving. A fully woven application has none. */
final class Suspects {
    private final Map<Class<?>, Boolean> transactional = new ConcurrentHashMap<>();

    /** Whether the class, or a supertype, has a transactional method that is not woven. */
    boolean isSuspect(Class<?> beanClass) {
        List<Class<?>> hierarchy = relevantHierarchy(beanClass);
        Set<String> annotatedNames = new HashSet<>();
        boolean blanket = false;
        for (int i = hierarchy.size() - 1; i >= 0; i--) {
            Class<?> type = hierarchy.get(i);
            blanket |= isAnnotated(type);
            Method[] methods = methodsOf(type);
            Arrays.stream(methods).filter(this::isAnnotated).forEach(method -> annotatedNames.add(method.getName()));
            for (Method method : WovenClass.of(type) != null ? new Method[0] : methods) {
                boolean covered = blanket && (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0;
                if (!Modifier.isAbstract(method.getModifiers())
                        && !method.isSynthetic()
                        && (covered || annotatedNames.contains(method.getName()))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Subtypes first. Spring Data's base classes run behind a proxy of their own, and are none of our business. */
    static List<Class<?>> relevantHierarchy(Class<?> beanClass) {
        return isRelevant(beanClass)
                ? Overrides.selfAndSupertypes(beanClass).stream()
                        .filter(Suspects::isRelevant)
                        .toList()
                : List.of();
    }

    private static boolean isRelevant(Class<?> type) {
        return !Proxy.isProxyClass(type)
                && !type.isHidden()
                && !type.isArray()
                && !type.getName().startsWith("org.springframework.data.")
                && !PlainPackages.contain(type.getName().replace('.', '/'));
    }

    private static Method[] methodsOf(Class<?> type) {
        try {
            return type.getDeclaredMethods();
        } catch (LinkageError optionalDependency) {
            return new Method[0];
        }
    }

    private boolean isAnnotated(AnnotatedElement element) {
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (transactional.computeIfAbsent(
                    annotation.annotationType(),
                    type -> MergedAnnotations.from(annotation).stream()
                            .anyMatch(each -> TransactionAnnotations.KNOWN.contains(
                                    each.getType().getName().replace('.', '/'))))) {
                return true;
            }
        }
        return false;
    }
}
