package io.github.txweave.internal.runtime;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Keeps each bean's {@link Binding}: in its woven fields, or here when it has only default methods. */
final class Bindings {
    private static final Map<Identity, Binding> WITHOUT_FIELD = new ConcurrentHashMap<>();
    private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

    private Bindings() {}

    static @Nullable Binding find(Object object) {
        WovenHierarchy hierarchy = WovenHierarchy.of(object.getClass());
        if (hierarchy == null) {
            return null;
        }
        if (hierarchy.bindingFields().isEmpty()) {
            return WITHOUT_FIELD.get(new Identity(object, null));
        }
        return (Binding) ReflectionUtils.getField(hierarchy.bindingFields().get(0), object);
    }

    static void put(Object object, WovenHierarchy hierarchy, Binding binding) {
        hierarchy.bindingFields().forEach(field -> ReflectionUtils.setField(field, object, binding));
        if (hierarchy.bindingFields().isEmpty()) {
            for (Reference<?> gone; (gone = COLLECTED.poll()) != null; ) {
                WITHOUT_FIELD.remove((Identity) gone);
            }
            WITHOUT_FIELD.put(new Identity(object, COLLECTED), binding);
        }
    }

    static void forgetClosed() {
        WITHOUT_FIELD.values().removeIf(binding -> binding.type().context() == null);
    }

    /** A weak key that never calls the bean's own equals or hashCode. */
    private static final class Identity extends WeakReference<Object> {
        private final int hash;

        Identity(Object object, @Nullable ReferenceQueue<Object> queue) {
            super(object, queue);
            this.hash = System.identityHashCode(object);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            Object object = get();
            return this == other || (object != null && other instanceof Identity that && that.refersTo(object));
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
