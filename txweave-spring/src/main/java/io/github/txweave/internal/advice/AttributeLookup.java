package io.github.txweave.internal.advice;

import io.github.txweave.internal.access.SourceAccess;
import io.github.txweave.internal.access.Wrapped;
import io.github.txweave.internal.format.Declarations;
import io.github.txweave.internal.format.Overrides;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.AopUtils;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.interceptor.AbstractFallbackTransactionAttributeSource;
import org.springframework.transaction.interceptor.DefaultTransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.StringValueResolver;

/**
 * Finds the way to ask an advisor's own attribute source about a woven method.
 *
 * <p>The source cannot answer two questions. That of {@code <tx:annotation-driven>}, and of all Spring 5, skips methods
 * that are not public; and every source answers for the override when it is asked about a {@code super} call. For those,
 * its own parsers find the attribute and its own cache keeps it, so that the interceptor stays as it was configured.
 */
public final class AttributeLookup {
    private final Advisor advisor;
    private final TransactionAttributeSource source;
    private final @Nullable SourceAccess parser;
    private final StringValueResolver placeholders;

    public AttributeLookup(Advisor advisor, TransactionAttributeSource source, StringValueResolver placeholders) {
        this.advisor = advisor;
        this.source = source;
        AbstractFallbackTransactionAttributeSource found = Wrapped.parserIn(source);
        this.parser = found == null ? null : new SourceAccess(found);
        this.placeholders = placeholders;
    }

    /** For a call that runs the class's own implementation. Null when the method has no attribute. */
    public @Nullable Declaration ofCall(Method implementation, Class<?> targetClass) {
        TransactionAttribute attribute = attributeOf(implementation, targetClass);
        if (attribute != null) {
            return declaration(implementation, targetClass, attribute, isCoveredByItsClass(implementation));
        }
        // Spring falls back on the method that was called, so it finds some annotations only through an interface.
        for (Method overridden : Overrides.overriddenBy(implementation, targetClass)) {
            attribute = attributeOf(overridden, targetClass);
            boolean onClass = attribute != null && isCoveredByItsClass(overridden);
            if (attribute != null && (!onClass || overridden.getDeclaringClass().isInterface())) {
                return declaration(overridden, targetClass, attribute, onClass);
            }
        }
        return null;
    }

    /** For {@code super.m()}: the superclass's attribute, on the manager that the bean's class asks for. */
    public @Nullable Declaration ofSuperCall(Method method, Class<?> beanClass) {
        Declaration inSuperclass = ofCall(method, method.getDeclaringClass());
        TransactionAttribute attribute = inSuperclass == null ? null : inSuperclass.attribute();
        if (inSuperclass == null || attribute == null) {
            return null;
        }
        // A proxy never asks about an overridden method of a class. It does ask about that of an interface.
        if (parser == null || method.getDeclaringClass().isInterface()) {
            return inSuperclass.withoutBean();
        }
        teach(parser, method, beanClass, attribute);
        return declaration(method, beanClass, attribute, inSuperclass.isOnClass());
    }

    private @Nullable TransactionAttribute attributeOf(Method method, Class<?> targetClass) {
        TransactionAttribute attribute = source.getTransactionAttribute(method, targetClass);
        if (attribute != null
                || parser == null
                || Modifier.isPublic(method.getModifiers())
                || !parser.readsPublicMethodsOnly()) {
            return attribute;
        }
        AnyVisibility wider = new AnyVisibility(parser);
        wider.setEmbeddedValueResolver(placeholders);
        attribute = wider.getTransactionAttribute(method, targetClass);
        if (attribute == null) {
            return null;
        }
        teach(parser, method, targetClass, attribute);
        return source.getTransactionAttribute(method, targetClass);
    }

    private void teach(SourceAccess pupil, Method method, Class<?> targetClass, TransactionAttribute attribute) {
        // The pointcut asks the same source, and must not start to make proxies for the class.
        if (TransactionAdvisors.hasSourcePointcut(advisor) && !AopUtils.canApply(advisor, targetClass)) {
            ProxyFilter.on(advisor).passBy(targetClass);
        }
        pupil.teach(method, targetClass, attribute);
    }

    private boolean isCoveredByItsClass(Method method) {
        if (method.isAnnotationPresent(Transactional.class)) {
            return false;
        }
        return parser == null
                ? !Declarations.isOnMethod(method)
                : parser.findOn(method.getDeclaringClass()) != null && parser.findOn(method) == null;
    }

    /** Spring's attributes define equality by their text. */
    private Declaration declaration(
            Method method, Class<?> targetClass, TransactionAttribute attribute, boolean onClass) {
        String settings = !onClass
                ? null
                : attribute instanceof DefaultTransactionAttribute
                        ? attribute.toString().intern()
                        : "";
        return new Declaration(source, method, targetClass, true, settings);
    }

    /** Spring's look-up order over the source's parsers, without the test for public. */
    private static final class AnyVisibility extends AbstractFallbackTransactionAttributeSource {
        private final SourceAccess parser;

        AnyVisibility(SourceAccess parser) {
            this.parser = parser;
        }

        @Override
        protected @Nullable TransactionAttribute findTransactionAttribute(Class<?> type) {
            return parser.findOn(type);
        }

        @Override
        protected @Nullable TransactionAttribute findTransactionAttribute(Method method) {
            return parser.findOn(method);
        }
    }
}
