package io.github.txweave.internal.format;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The woven classes and interfaces that an object's methods come from. */
public final class WovenHierarchy {
    private static final ClassValue<Optional<WovenHierarchy>> HIERARCHIES = new ClassValue<>() {
        @Override
        protected Optional<WovenHierarchy> computeValue(Class<?> type) {
            List<WovenClass> classes = new ArrayList<>();
            for (Class<?> supertype : Overrides.selfAndSupertypes(type)) {
                WovenClass woven = WovenClass.of(supertype);
                if (woven != null && (woven.bindingField() != null || supertype.isInterface())) {
                    classes.add(woven);
                }
            }
            return classes.isEmpty() ? Optional.empty() : Optional.of(new WovenHierarchy(type, classes));
        }
    };

    private final Class<?> type;

    /** Subtypes before their supertypes, and classes before interfaces. */
    private final WovenClass[] classes;

    private final List<Field> bindingFields = new ArrayList<>();
    private final List<WovenMethod> methods = new ArrayList<>();
    private final Map<Method, Method> implementations = new ConcurrentHashMap<>();

    private WovenHierarchy(Class<?> type, List<WovenClass> classes) {
        this.type = type;
        this.classes = classes.toArray(WovenClass[]::new);
        for (WovenClass woven : classes) {
            methods.addAll(woven.methods());
            Field field = woven.bindingField();
            if (field != null) {
                bindingFields.add(field);
            }
        }
    }

    /** Null when objects of the class have no woven method. */
    public static @Nullable WovenHierarchy of(Class<?> type) {
        return HIERARCHIES.get(type).orElse(null);
    }

    /** For the static methods of a class whose woven code is running. */
    public static WovenHierarchy ofStaticMethods(Class<?> owner) {
        return new WovenHierarchy(owner, List.of(WovenClass.require(owner)));
    }

    public Class<?> type() {
        return type;
    }

    /** One for each woven class, and none where only interfaces are woven. */
    List<Field> bindingFields() {
        return bindingFields;
    }

    public boolean hasBindingField() {
        return !bindingFields.isEmpty();
    }

    public List<WovenMethod> methods() {
        return methods;
    }

    /** Where in {@link #methods} the one stands that woven code names by its class and index. */
    public int position(Class<?> owner, int index) {
        int first = 0;
        for (WovenClass woven : classes) {
            if (woven.type() == owner) {
                return first + index;
            }
            first += woven.methods().size();
        }
        // Its methods could not be listed, which require() explains.
        WovenClass.require(owner);
        throw new IllegalStateException(owner.getName() + " is no supertype of " + type.getName());
    }

    /** The method that a call runs, whichever declaration or bridge it names. */
    public Method implementation(Method called) {
        return called.getDeclaringClass() == type && !called.isBridge()
                ? called
                : implementations.computeIfAbsent(called, key -> Overrides.implementation(key, type));
    }

    /** The stub that a virtual call of the implementation reaches before any other, if it reaches one. */
    public @Nullable WovenMethod firstStub(Method implementation) {
        WovenMethod itself = WovenClass.find(implementation);
        if (itself != null) {
            return itself;
        }
        return Overrides.overriddenBy(implementation, type).stream()
                .map(WovenClass::find)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Format 1 does not say when an override calls {@code super}. */
    public boolean announcesSuperCallsOf(WovenMethod method) {
        for (WovenClass woven : classes) {
            if (woven.type() == method.method().getDeclaringClass()) {
                break;
            }
            if (woven.format() == 1) {
                return false;
            }
        }
        return true;
    }
}
