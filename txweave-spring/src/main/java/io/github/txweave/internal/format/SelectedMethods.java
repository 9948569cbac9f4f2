package io.github.txweave.internal.format;

import static java.util.Objects.requireNonNull;

import io.github.txweave.InterceptSelfCalls;
import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.classes.Selection;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reads {@code @InterceptSelfCalls} by reflection, as {@link Selection} reads it from class files. */
public final class SelectedMethods {
    private static final ClassValue<Boolean> MARKS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> annotation) {
            return annotation == InterceptSelfCalls.class
                    || MergedAnnotations.from(annotation).isPresent(InterceptSelfCalls.class);
        }
    };

    /** By loader and name. A class that is not found is slow to look for. */
    private static final Map<List<Object>, Optional<InterceptSelfCalls>> PACKAGES =
            new ConcurrentReferenceHashMap<>(64, ConcurrentReferenceHashMap.ReferenceType.WEAK);

    private static final ClassValue<Boolean> CONCERNED = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Overrides.selfAndSupertypes(type).stream()
                    .filter(each -> !PlainPackages.contain(internalName(each)))
                    .anyMatch(each -> scopesOf(each).findAny().isPresent()
                            || Stream.of(WovenClass.declaredMethods(each))
                                    .flatMap(method -> Stream.of(method.getDeclaredAnnotations()))
                                    .anyMatch(annotation -> MARKS.get(annotation.annotationType())));
        }
    };

    private SelectedMethods() {}

    /** Those that the class declares. */
    public static List<Method> of(Class<?> type) {
        return !CONCERNED.get(type)
                ? List.of()
                : Stream.of(WovenClass.declaredMethods(type))
                        .filter(method -> !method.isSynthetic()
                                && !Modifier.isAbstract(method.getModifiers())
                                && contains(method))
                        .toList();
    }

    static boolean contains(Method method) {
        if (!CONCERNED.get(method.getDeclaringClass())) {
            return false;
        }
        List<Class<?>> carried = annotationsOf(method);
        return carried.contains(InterceptSelfCalls.class)
                || scopesOf(method.getDeclaringClass())
                        .anyMatch(scope -> scope.value().length == 0
                                ? carried.stream()
                                                .map(SelectedMethods::internalName)
                                                .anyMatch(Selection::isKnown)
                                        || isValidated(method, carried)
                                : Stream.of(scope.value()).anyMatch(carried::contains));
    }

    /** Its annotations that ask for more than a transaction, as far as that can be told. */
    public static List<Class<?>> adviceOn(Method method) {
        List<Class<?>> listed = scopesOf(method.getDeclaringClass())
                .<Class<?>>flatMap(scope -> Stream.of(scope.value()))
                .toList();
        return annotationsOf(method).stream()
                .filter(type ->
                        type != InterceptSelfCalls.class && !TransactionAnnotations.KNOWN.contains(internalName(type)))
                .filter(type -> Advice.of(internalName(type)) != null
                        || listed.contains(type)
                        || type.isAnnotationPresent(InterceptSelfCalls.class))
                .toList();
    }

    /** On the method or on its class. */
    public static boolean isRetried(Method method) {
        return Stream.of(method, method.getDeclaringClass())
                .flatMap(element ->
                        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream())
                .anyMatch(annotation -> Advice.of(internalName(annotation.getType())) == Advice.RETRY);
    }

    private static List<Class<?>> annotationsOf(Method method) {
        return MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .<Class<?>>map(MergedAnnotation::getType)
                .distinct()
                .toList();
    }

    private static boolean isValidated(Method method, List<Class<?>> carried) {
        Stream<Class<?>> onParameters = Stream.concat(
                        Stream.of(method), Overrides.overriddenBy(method, method.getDeclaringClass()).stream())
                .flatMap(each -> Stream.of(each.getParameterAnnotations()))
                .flatMap(annotations -> MergedAnnotations.from(annotations).stream())
                .map(MergedAnnotation::getType);
        return MergedAnnotations.from(method.getDeclaringClass(), MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                        .isPresent(Selection.VALIDATED.replace('/', '.'))
                && Stream.concat(carried.stream(), onParameters)
                        .map(SelectedMethods::internalName)
                        .anyMatch(Selection::isConstraint);
    }

    private static Stream<InterceptSelfCalls> scopesOf(Class<?> type) {
        String name = type.getName();
        ClassLoader loader = type.getClassLoader();
        return Stream.concat(
                Overrides.selfAndSupertypes(type).stream()
                        .map(each -> each.getDeclaredAnnotation(InterceptSelfCalls.class))
                        .filter(Objects::nonNull),
                IntStream.range(0, loader == null ? 0 : name.length())
                        .filter(i -> name.charAt(i) == '.')
                        .mapToObj(i -> onPackage(requireNonNull(loader), name.substring(0, i)))
                        .flatMap(Optional::stream));
    }

    private static Optional<InterceptSelfCalls> onPackage(ClassLoader loader, String name) {
        return PACKAGES.computeIfAbsent(List.of(loader, name), key -> {
            try {
                return Optional.ofNullable(Class.forName(name + ".package-info", false, loader)
                        .getDeclaredAnnotation(InterceptSelfCalls.class));
            } catch (ClassNotFoundException | LinkageError noAnnotations) {
                return Optional.empty();
            }
        });
    }

    private static String internalName(Class<?> type) {
        return type.getName().replace('.', '/');
    }
}
