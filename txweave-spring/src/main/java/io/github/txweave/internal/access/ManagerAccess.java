package io.github.txweave.internal.access;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.support.AbstractPlatformTransactionManager;
import org.springframework.util.ReflectionUtils;

/** Asks an interceptor which manager it would choose, and a manager what it would find. */
public final class ManagerAccess {
    private static final Method DETERMINE = findDetermineMethod();
    private static final Method MANAGER_NAME =
            Members.method(TransactionAspectSupport.class, "getTransactionManagerBeanName");
    private static final Method GET_TRANSACTION =
            Members.method(AbstractPlatformTransactionManager.class, "doGetTransaction");
    private static final Method IS_EXISTING =
            Members.method(AbstractPlatformTransactionManager.class, "isExistingTransaction", Object.class);
    private static final Method USES_SAVEPOINTS =
            Members.method(AbstractPlatformTransactionManager.class, "useSavepointForNestedTransaction");

    private ManagerAccess() {}

    /** Creates the manager if it does not exist yet. */
    public static @Nullable Object chosenBy(
            TransactionInterceptor interceptor, @Nullable TransactionAttribute attribute, Class<?> targetClass) {
        return DETERMINE.getParameterCount() == 1
                ? ReflectionUtils.invokeMethod(DETERMINE, interceptor, attribute)
                : ReflectionUtils.invokeMethod(DETERMINE, interceptor, attribute, targetClass);
    }

    public static @Nullable String defaultNameOf(TransactionInterceptor interceptor) {
        return (String) ReflectionUtils.invokeMethod(MANAGER_NAME, interceptor);
    }

    /** The question with which the manager begins {@code getTransaction}. It takes no connection. */
    public static boolean hasTransaction(AbstractPlatformTransactionManager manager) {
        return Members.isTrue(IS_EXISTING, manager, ReflectionUtils.invokeMethod(GET_TRANSACTION, manager));
    }

    public static boolean nestsBySavepoint(AbstractPlatformTransactionManager manager) {
        return Members.isTrue(USES_SAVEPOINTS, manager);
    }

    /** It takes the target class since Spring 6.2. */
    private static Method findDetermineMethod() {
        String name = "determineTransactionManager";
        Class<?> owner = TransactionAspectSupport.class;
        return ReflectionUtils.findMethod(owner, name, TransactionAttribute.class, Class.class) != null
                ? Members.method(owner, name, TransactionAttribute.class, Class.class)
                : Members.method(owner, name, TransactionAttribute.class);
    }
}
