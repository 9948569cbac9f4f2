package io.github.txweave.internal.access;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.AbstractFallbackTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.ReflectionUtils;

/** The steps inside an attribute source that reads annotations. */
public record SourceAccess(AbstractFallbackTransactionAttributeSource source) {
    private static final Class<?> OWNER = AbstractFallbackTransactionAttributeSource.class;
    private static final Method PUBLIC_ONLY = Members.method(OWNER, "allowPublicMethodsOnly");
    private static final Method FIND_ON_METHOD = Members.method(OWNER, "findTransactionAttribute", Method.class);
    private static final Method FIND_ON_CLASS = Members.method(OWNER, "findTransactionAttribute", Class.class);
    private static final Method CACHE_KEY = Members.method(OWNER, "getCacheKey", Method.class, Class.class);
    private static final Field CACHE = Members.field(OWNER, "attributeCache");

    public boolean readsPublicMethodsOnly() {
        return Members.isTrue(PUBLIC_ONLY, source);
    }

    /** The method's own attribute, or one that it inherits from a method. */
    public @Nullable TransactionAttribute findOn(Method method) {
        return (TransactionAttribute) ReflectionUtils.invokeMethod(FIND_ON_METHOD, source, method);
    }

    public @Nullable TransactionAttribute findOn(Class<?> type) {
        return (TransactionAttribute) ReflectionUtils.invokeMethod(FIND_ON_CLASS, source, type);
    }

    /** Makes the source give that answer, as if it had found it itself. */
    public void teach(Method method, Class<?> targetClass, TransactionAttribute attribute) {
        Members.map(CACHE, source)
                .put(requireNonNull(ReflectionUtils.invokeMethod(CACHE_KEY, source, method, targetClass)), attribute);
    }
}
