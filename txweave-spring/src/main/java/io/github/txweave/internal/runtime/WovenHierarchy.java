package io.github.txweave.internal.runtime;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The woven classes and interfaces that an object's instance methods come from.
 *
 * @param classes subtypes before their supertypes, and classes before interfaces
 * @param bindingFields one for each woven class, and none where only interfaces are woven
 */
record WovenHierarchy(List<WovenClass> classes, List<Field> bindingFields) {
    private static final ClassValue<Optional<WovenHierarchy>> HIERARCHIES = new ClassValue<>() {
        @Override
        protected Optional<WovenHierarchy> computeValue(Class<?> type) {
            List<WovenClass> classes = new ArrayList<>();
            List<Field> fields = new ArrayList<>();
            for (Class<?> supertype : Overrides.selfAndSupertypes(type)) {
                WovenClass woven = WovenClass.of(supertype);
                Field field = woven == null ? null : woven.bindingField();
                if (field != null) {
                    fields.add(field);
                }
                if (woven != null && (field != null || supertype.isInterface())) {
                    classes.add(woven);
                }
            }
            return classes.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new WovenHierarchy(List.copyOf(classes), List.copyOf(fields)));
        }
    };

    /** Null when objects of the class have no woven method. */
    static @Nullable WovenHierarchy of(Class<?> type) {
        return HIERARCHIES.get(type).orElse(null);
    }
}
