package io.github.txweave.internal.runtime;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.AbstractFallbackTransactionAttributeSource;
import org.springframework.transaction.interceptor.CompositeTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringValueResolver;

/**
 * The context's own attribute source, made to answer for non-public methods of woven classes too. That of
 * {@code <tx:annotation-driven>}, and of all Spring 5, looks at public methods only.
 */
final class AttributeLookup implements TransactionAttributeSource, Serializable {
    private static final Method PUBLIC_ONLY = protectedMethod("allowPublicMethodsOnly");
    private static final Method FIND_ON_METHOD = protectedMethod("findTransactionAttribute", Method.class);
    private static final Method FIND_ON_CLASS = protectedMethod("findTransactionAttribute", Class.class);

    private final TransactionAttributeSource source;
    private final transient AbstractFallbackTransactionAttributeSource parser;
    private final transient AbstractFallbackTransactionAttributeSource anyVisibility = new AnyVisibility();

    private final transient Map<Class<?>, Boolean> annotatedClasses = new ConcurrentHashMap<>();

    AttributeLookup(TransactionAttributeSource source, StringValueResolver placeholders) {
        this.source = source;
        this.parser = parserOf(source);
        anyVisibility.setEmbeddedValueResolver(placeholders);
    }

    /** Whether this finds more than the source does, so that the interceptor has to use it. */
    boolean widensSource() {
        return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(PUBLIC_ONLY, parser));
    }

    /** Whether the method has an annotation of its own, or inherits one from a method. */
    boolean isDeclaredOn(Method method) {
        return ReflectionUtils.invokeMethod(FIND_ON_METHOD, parser, method) != null;
    }

    boolean isDeclaredOn(Class<?> type) {
        return annotatedClasses.computeIfAbsent(
                type, key -> ReflectionUtils.invokeMethod(FIND_ON_CLASS, parser, key) != null);
    }

    @Override
    public boolean isCandidateClass(Class<?> targetClass) {
        return source.isCandidateClass(targetClass);
    }

    @Override
    public @Nullable TransactionAttribute getTransactionAttribute(Method method, @Nullable Class<?> targetClass) {
        TransactionAttribute attribute = source.getTransactionAttribute(method, targetClass);
        if (attribute != null || Modifier.isPublic(method.getModifiers()) || targetClass == null) {
            return attribute;
        }
        boolean woven = WovenClass.isWoven(method) || WovenHierarchy.of(targetClass) != null;
        return woven && widensSource() ? anyVisibility.getTransactionAttribute(method, targetClass) : null;
    }

    private Object writeReplace() {
        return source;
    }

    /** The part of the source that reads annotations. One that hides it is taken to read them as Spring does. */
    private static AbstractFallbackTransactionAttributeSource parserOf(TransactionAttributeSource source) {
        TransactionAttributeSource[] parts = source instanceof CompositeTransactionAttributeSource composite
                ? composite.getTransactionAttributeSources()
                : new TransactionAttributeSource[] {source};
        for (TransactionAttributeSource part : parts) {
            if (part instanceof AbstractFallbackTransactionAttributeSource found) {
                return found;
            }
        }
        return new AnnotationTransactionAttributeSource(true);
    }

    private static Method protectedMethod(String name, Class<?>... parameters) {
        Method method = requireNonNull(
                ReflectionUtils.findMethod(AbstractFallbackTransactionAttributeSource.class, name, parameters));
        ReflectionUtils.makeAccessible(method);
        return method;
    }

    /** Spring's look-up order over the context's parsers, without the test for public. */
    private final class AnyVisibility extends AbstractFallbackTransactionAttributeSource {
        @Override
        protected @Nullable TransactionAttribute findTransactionAttribute(Class<?> type) {
            return (TransactionAttribute) ReflectionUtils.invokeMethod(FIND_ON_CLASS, parser, type);
        }

        @Override
        protected @Nullable TransactionAttribute findTransactionAttribute(Method method) {
            return (TransactionAttribute) ReflectionUtils.invokeMethod(FIND_ON_METHOD, parser, method);
        }
    }
}
