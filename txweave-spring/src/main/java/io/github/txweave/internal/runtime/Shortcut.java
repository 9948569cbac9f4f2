package io.github.txweave.internal.runtime;

import java.lang.reflect.Field;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ReflectionUtils;

/**
 * Spares one method the look-ups of its attribute and manager, which Spring repeats on each call and always answers
 * alike. From the second call on it uses a twin of the interceptor that has been given both answers.
 */
final class Shortcut implements MethodInterceptor {
    /** Spring 7.1 and later publish an event for each rollback. */
    private static final @Nullable Field PUBLISHER =
            ReflectionUtils.findField(TransactionInterceptor.class, "applicationEventPublisher");

    private final TransactionInterceptor interceptor;
    private final Boundary boundary;
    private final @Nullable TransactionAttributeSource source;
    private final @Nullable TransactionManager defaultManager;
    private volatile boolean called;
    private volatile @Nullable TransactionInterceptor twin;

    private Shortcut(TransactionInterceptor interceptor, Boundary boundary) {
        this.interceptor = interceptor;
        this.boundary = boundary;
        this.source = interceptor.getTransactionAttributeSource();
        this.defaultManager = interceptor.getTransactionManager();
    }

    /** The interceptor itself where a user's subclass or source might answer differently from call to call. */
    static MethodInterceptor to(
            TransactionInterceptor interceptor, TransactionAttributeSource configured, Boundary boundary) {
        boolean stock = interceptor.getClass() == TransactionInterceptor.class
                && configured.getClass() == AnnotationTransactionAttributeSource.class;
        return stock && boundary.isTransactional() ? new Shortcut(interceptor, boundary) : interceptor;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        boolean reconfigured = interceptor.getTransactionManager() != defaultManager
                || interceptor.getTransactionAttributeSource() != source;
        if (reconfigured || !called) {
            called = true;
            return interceptor.invoke(invocation);
        }
        TransactionInterceptor known = twin;
        if (known == null) {
            known = newTwin();
            twin = known;
        }
        return known.invoke(invocation);
    }

    private TransactionInterceptor newTwin() {
        TransactionAttribute attribute = boundary.attribute();
        TransactionInterceptor made = new TransactionInterceptor();
        made.setTransactionAttributeSource((method, targetClass) -> attribute);
        made.setTransactionManager((TransactionManager) Managers.of(interceptor, boundary));
        if (PUBLISHER != null) {
            ReflectionUtils.makeAccessible(PUBLISHER);
            ReflectionUtils.setField(PUBLISHER, made, ReflectionUtils.getField(PUBLISHER, interceptor));
        }
        return made;
    }
}
