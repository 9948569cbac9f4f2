package io.github.txweave.internal.format;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Which method overrides which. */
public final class Overrides {
    private Overrides() {}

    /** Subtypes before their supertypes, and classes before interfaces. Object is left out. */
    public static List<Class<?>> selfAndSupertypes(Class<?> type) {
        List<Class<?>> classes = new ArrayList<>();
        Set<Class<?>> interfaces = new LinkedHashSet<>();
        for (Class<?> current = type; current != null && current != Object.class; current = current.getSuperclass()) {
            classes.add(current);
            addInterfaces(current, interfaces);
        }
        classes.addAll(interfaces);
        return classes;
    }

    /** The method that a virtual call runs on an object of the class. Never a bridge, nor one that Spring generated. */
    public static Method implementation(Method method, Class<?> objectClass) {
        int modifiers = method.getModifiers();
        Class<?> userClass = ClassUtils.getUserClass(objectClass);
        if (Modifier.isPrivate(modifiers) || Modifier.isStatic(modifiers)) {
            return method;
        }
        if (Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers)) {
            Method found = AopUtils.getMostSpecificMethod(method, userClass);
            found = found.getDeclaringClass().isAssignableFrom(userClass) ? found : lookAlike(found, userClass);
            return found.isBridge() ? behind(found, userClass) : found;
        }
        // Spring compares packages with the object's class alone, and misses an override in a class between.
        Class<?> superclass = userClass.getSuperclass();
        if (userClass == method.getDeclaringClass() || superclass == null) {
            return BridgeMethodResolver.findBridgedMethod(method);
        }
        Method inherited = implementation(method, superclass);
        Method own = AopUtils.getMostSpecificMethod(inherited, userClass);
        return own.getDeclaringClass() == userClass ? own : inherited;
    }

    /** The declarations that the implementation overrides or implements in the class, nearest first. */
    public static List<Method> overriddenBy(Method implementation, Class<?> objectClass) {
        List<Method> overridden = new ArrayList<>();
        for (Class<?> supertype : selfAndSupertypes(ClassUtils.getUserClass(objectClass))) {
            for (Method candidate : ReflectionUtils.getDeclaredMethods(supertype)) {
                if (candidate.getName().equals(implementation.getName())
                        && candidate.getParameterCount() == implementation.getParameterCount()
                        && !candidate.isSynthetic()
                        && !candidate.equals(implementation)
                        && implementation(candidate, objectClass).equals(implementation)) {
                    overridden.add(candidate);
                }
            }
        }
        return overridden;
    }

    /** Spring gives up on a bridge to an inherited method that has overloads. Type arguments tell which it is. */
    private static Method behind(Method bridge, Class<?> objectClass) {
        List<Method> namesakes = selfAndSupertypes(objectClass).stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> method.getName().equals(bridge.getName())
                        && !method.isSynthetic()
                        && !Modifier.isPrivate(method.getModifiers()))
                .toList();
        List<List<Class<?>>> bridged = namesakes.stream()
                .filter(method -> Arrays.equals(method.getParameterTypes(), bridge.getParameterTypes()))
                .map(method -> parametersIn(objectClass, method))
                .toList();
        return namesakes.stream()
                .filter(method -> !Modifier.isAbstract(method.getModifiers())
                        && bridged.contains(parametersIn(objectClass, method)))
                .findFirst()
                .orElse(bridge);
    }

    private static List<Class<?>> parametersIn(Class<?> objectClass, Method method) {
        return IntStream.range(0, method.getParameterCount())
                .<Class<?>>mapToObj(i -> ResolvableType.forMethodParameter(method, i, objectClass)
                        .toClass())
                .toList();
    }

    /** Spring Data and decorators pass a call on to a method of the same name that may have wider parameters. */
    private static Method lookAlike(Method called, Class<?> objectClass) {
        Class<?>[] given = called.getParameterTypes();
        return Arrays.stream(objectClass.getMethods())
                .filter(method -> method.getName().equals(called.getName())
                        && method.getParameterCount() == given.length
                        && IntStream.range(0, given.length)
                                .allMatch(i -> ClassUtils.isAssignable(method.getParameterTypes()[i], given[i])))
                .min(Comparator.comparing(Method::isBridge))
                .map(BridgeMethodResolver::findBridgedMethod)
                .orElse(called);
    }

    private static void addInterfaces(Class<?> type, Set<Class<?>> interfaces) {
        for (Class<?> direct : type.getInterfaces()) {
            // Moved to the end each time it is met, so that it follows all that extend it.
            interfaces.remove(direct);
            interfaces.add(direct);
            addInterfaces(direct, interfaces);
        }
    }
}
