package io.github.txweave.internal.access;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.AbstractFallbackTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ReflectionUtils;

/** Looks inside the wrappers that Spring and applications put around an interceptor or an attribute source. */
public final class Wrapped {
    private static final int MAX_DEPTH = 3;

    private static final ClassValue<List<Field>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            ReflectionUtils.doWithFields(
                    type,
                    fields::add,
                    field -> !Modifier.isStatic(field.getModifiers())
                            && Stream.of(Advice.class, TransactionAttributeSource.class, Object[].class)
                                    .anyMatch(kind -> kind.isAssignableFrom(field.getType()))
                            && field.trySetAccessible());
            return List.copyOf(fields);
        }
    };

    private Wrapped() {}

    /** The advice itself, or the interceptor that it holds. */
    public static @Nullable TransactionInterceptor interceptorIn(Object advice) {
        return advice instanceof TransactionInterceptor itself
                ? itself
                : find(advice, Advice.class, TransactionInterceptor.class, MAX_DEPTH);
    }

    /** False when no advice of that class is or holds an interceptor. */
    public static boolean mayHoldInterceptor(Class<?> adviceClass) {
        return adviceClass.isInterface() || !FIELDS.get(adviceClass).isEmpty();
    }

    /** The source itself, or the part of it that reads annotations. */
    public static @Nullable AbstractFallbackTransactionAttributeSource parserIn(TransactionAttributeSource source) {
        return find(
                source, TransactionAttributeSource.class, AbstractFallbackTransactionAttributeSource.class, MAX_DEPTH);
    }

    private static <T> @Nullable T find(Object wrapper, Class<?> kind, Class<T> wanted, int depth) {
        if (wanted.isInstance(wrapper)) {
            return wanted.cast(wrapper);
        }
        for (Field field : depth == 0 ? List.<Field>of() : FIELDS.get(wrapper.getClass())) {
            Object value = ReflectionUtils.getField(field, wrapper);
            for (Object part : value instanceof Object[] parts ? parts : new @Nullable Object[] {value}) {
                T found = part != null && kind.isInstance(part) ? find(part, kind, wanted, depth - 1) : null;
                if (found != null) {
                    return found;
                }
            }
        }
        return null;
    }
}
