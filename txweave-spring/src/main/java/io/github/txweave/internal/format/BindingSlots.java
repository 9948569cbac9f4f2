package io.github.txweave.internal.format;

import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Keeps each bean's binding: in its woven fields, or here when it has only default methods. */
public final class BindingSlots {
    private static final Map<Identity, Object> WITHOUT_FIELD = new ConcurrentHashMap<>();
    private static final ReferenceQueue<Object> COLLECTED = new ReferenceQueue<>();

    private BindingSlots() {}

    public static @Nullable Object find(Object object) {
        WovenHierarchy hierarchy = WovenHierarchy.of(object.getClass());
        if (hierarchy == null) {
            return null;
        }
        if (!hierarchy.hasBindingField()) {
            return WITHOUT_FIELD.get(new Identity(object, null));
        }
        return ReflectionUtils.getField(hierarchy.bindingFields().get(0), object);
    }

    public static void put(Object object, WovenHierarchy hierarchy, Object binding) {
        hierarchy.bindingFields().forEach(field -> ReflectionUtils.setField(field, object, binding));
        if (!hierarchy.hasBindingField()) {
            for (Reference<?> gone; (gone = COLLECTED.poll()) != null; ) {
                WITHOUT_FIELD.remove((Identity) gone);
            }
            WITHOUT_FIELD.put(new Identity(object, COLLECTED), binding);
        }
    }

    public static void forget(Predicate<Object> isClosed) {
        WITHOUT_FIELD.values().removeIf(isClosed);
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
