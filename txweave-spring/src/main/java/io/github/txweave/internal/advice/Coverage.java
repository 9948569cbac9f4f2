package io.github.txweave.internal.advice;

import io.github.txweave.internal.format.Overrides;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.format.WovenMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.springframework.core.KotlinDetector;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Tells whether a class still needs its transaction proxy. */
public final class Coverage {

    private Coverage() {}

    /** Whether every method that a transaction proxy would advise on this class is woven. */
    public static boolean isFullyWoven(Class<?> beanClass, TransactionAttributeSource source) {
        for (Class<?> type : Overrides.selfAndSupertypes(ClassUtils.getUserClass(beanClass))) {
            for (Method method : ReflectionUtils.getDeclaredMethods(type)) {
                if (isVirtual(method)
                        && !(type == beanClass && WovenClass.find(method) != null)
                        && WovenClass.find(Overrides.implementation(method, beanClass)) == null
                        && source.getTransactionAttribute(method, beanClass) != null
                        && !isKotlinOverload(method)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isVirtual(Method method) {
        return (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
                && !method.isSynthetic()
                && !ReflectionUtils.isObjectMethod(method);
    }

    /** {@code @JvmOverloads} makes final methods that only call the real one, which is woven in their place. */
    public static boolean isKotlinOverload(Method method) {
        WovenClass owner = WovenClass.of(method.getDeclaringClass());
        return owner != null
                && Modifier.isFinal(method.getModifiers())
                && KotlinDetector.isKotlinType(owner.type())
                && owner.methods().stream()
                        .map(WovenMethod::method)
                        .anyMatch(real -> real.getName().equals(method.getName())
                                && real.getParameterCount() > method.getParameterCount());
    }
}
