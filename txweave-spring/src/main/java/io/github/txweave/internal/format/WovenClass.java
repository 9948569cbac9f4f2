package io.github.txweave.internal.format;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** What the weaver added to one class, read back by reflection. Formats 1 and 2 have the same names. */
public final class WovenClass {
    private static final String PREFIX = "txweave$";
    private static final String BINDING_FIELD = "txweave$binding";
    private static final int LATEST_FORMAT = 2;
    private static final int METHODS_PER_DISPATCHER = 64;

    /** Holds a JDK object for an unwoven class, which may outlive txweave's class loader and must not pin it. */
    private static final ClassValue<Optional<WovenClass>> CLASSES = new ClassValue<>() {
        @Override
        protected Optional<WovenClass> computeValue(Class<?> type) {
            return Optional.ofNullable(read(type));
        }
    };

    private final Class<?> type;
    private final List<WovenMethod> methods;
    private final int format;
    private final Map<Method, WovenMethod> woven = new HashMap<>();
    private final @Nullable Field bindingField;

    private WovenClass(Class<?> type, int format, List<WovenMethod> methods) {
        this.type = type;
        this.format = format;
        this.methods = methods;
        methods.forEach(method -> woven.put(method.method(), method));
        this.bindingField = findBindingField(type);
    }

    /** Null when the class is not woven. */
    public static @Nullable WovenClass of(Class<?> type) {
        return CLASSES.get(type).orElse(null);
    }

    /** For a class whose woven code is running. */
    public static WovenClass require(Class<?> type) {
        WovenClass woven = of(type);
        if (woven == null) {
            throw new IllegalStateException(type.getName() + " is woven, but its methods cannot be listed. Make sure"
                    + " that every type in their signatures is on the class path, and that no tool renames the members"
                    + " that start with " + PREFIX);
        }
        return woven;
    }

    /** Null when the method is not woven. */
    public static @Nullable WovenMethod find(Method method) {
        WovenClass owner = of(method.getDeclaringClass());
        return owner == null ? null : owner.woven.get(method);
    }

    int format() {
        return format;
    }

    public Class<?> type() {
        return type;
    }

    /** In the order of the indexes that woven code passes. */
    public List<WovenMethod> methods() {
        return methods;
    }

    @Nullable
    Field bindingField() {
        return bindingField;
    }

    private static @Nullable WovenClass read(Class<?> type) {
        Method[] declared = declaredMethods(type);
        SortedMap<Integer, Method> gates = new TreeMap<>();
        Map<Integer, HandleDispatcher> dispatchers = new HashMap<>();
        int format = 0;
        for (Method method : declared) {
            String name = method.getName();
            if (!method.isSynthetic() || !name.startsWith(PREFIX)) {
                continue;
            }
            if (name.startsWith("v", PREFIX.length())) {
                int end = name.lastIndexOf('$');
                format = Integer.parseInt(name, PREFIX.length() + 1, end, 10);
                dispatchers.put(Integer.valueOf(name.substring(end + 1)), dispatcher(method, format));
            } else if (Character.isDigit(name.charAt(PREFIX.length()))) {
                gates.put(Integer.valueOf(name.substring(PREFIX.length(), name.indexOf('$', PREFIX.length()))), method);
            }
        }
        if (dispatchers.isEmpty()) {
            return null;
        }
        List<WovenMethod> methods = new ArrayList<>();
        gates.forEach((index, gate) -> methods.add(new WovenMethod(
                stubOf(gate, declared),
                index,
                Modifier.isFinal(gate.getModifiers()),
                requireNonNull(dispatchers.get(index / METHODS_PER_DISPATCHER)))));
        return new WovenClass(type, format, List.copyOf(methods));
    }

    static Method[] declaredMethods(Class<?> type) {
        if (type.getClassLoader() == null) {
            return new Method[0];
        }
        try {
            return type.getDeclaredMethods();
        } catch (LinkageError optionalDependency) {
            // No harm in a class that is not woven. In one that is, require() reports it at the first call.
            return new Method[0];
        }
    }

    private static HandleDispatcher dispatcher(Method method, int format) {
        if (format > LATEST_FORMAT) {
            throw new IllegalStateException(
                    method.getDeclaringClass().getName()
                            + " was woven by a newer txweave than this runtime. Upgrade txweave-spring to the weaver's version.");
        }
        try {
            // By way of Spring, since a named module opens its packages to Spring and not to txweave.
            ReflectionUtils.makeAccessible(method);
            return new HandleDispatcher(MethodHandles.lookup().unreflect(method), format);
        } catch (IllegalAccessException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static Method stubOf(Method gate, Method[] declared) {
        String name = gate.getName().substring(gate.getName().indexOf('$', PREFIX.length()) + 1);
        for (Method method : declared) {
            if (method.getName().equals(name)
                    && method.getReturnType() == gate.getReturnType()
                    && Arrays.equals(method.getParameterTypes(), gate.getParameterTypes())) {
                return method;
            }
        }
        throw new IllegalStateException(
                "The woven method " + gate.getDeclaringClass().getName() + "#" + name
                        + " was renamed or removed after weaving. Keep it from the obfuscator, or weave afterwards.");
    }

    private static @Nullable Field findBindingField(Class<?> type) {
        try {
            Field field = type.getDeclaredField(BINDING_FIELD);
            ReflectionUtils.makeAccessible(field);
            return field;
        } catch (NoSuchFieldException interfaceOrOnlyStaticMethods) {
            return null;
        }
    }
}
