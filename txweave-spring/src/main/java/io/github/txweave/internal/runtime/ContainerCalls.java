package io.github.txweave.internal.runtime;

import java.lang.reflect.Method;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ReflectionUtils;

/**
 * Tells the container's calls on a bean from the application's, by who the caller is. That covers every kind of
 * injection and callback without a list of them. Walking the stack is slow, so it is asked only around a bean's start
 * and end.
 */
final class ContainerCalls {
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private ContainerCalls() {}

    static boolean isInitialising(WovenMethod woven, Object self) {
        Class<?> caller = caller(woven.method(), self);
        String name = caller.getName();
        // A call that comes through a proxy is some other bean's.
        return (name.startsWith("org.springframework.") && !name.startsWith("org.springframework.aop."))
                || BeanPostProcessor.class.isAssignableFrom(caller)
                || BeanPostProcessor.class.isAssignableFrom(caller.getNestHost());
    }

    static boolean isDestroying(WovenMethod woven, Object self) {
        return caller(woven.method(), self).getName().startsWith("org.springframework.beans.factory.");
    }

    private static Class<?> caller(Method method, Object self) {
        return WALKER.walk(frames -> frames.filter(frame -> !isPartOfCall(frame, method, self))
                .findFirst()
                .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                .orElse(Object.class));
    }

    /** The runtime, the gate, the stub, bridges, overrides on their way to super, and a spy's interception. */
    private static boolean isPartOfCall(StackWalker.StackFrame frame, Method method, Object self) {
        String type = frame.getClassName();
        if (frame.getDeclaringClass().getPackageName().equals(ContainerCalls.class.getPackageName())
                || type.startsWith("org.mockito.")
                || type.equals(ReflectionUtils.class.getName())) {
            return true;
        }
        String name = frame.getMethodName();
        return frame.getDeclaringClass().isInstance(self)
                && (name.equals(method.getName()) || name.endsWith("$" + method.getName()))
                && !name.startsWith("lambda$" + method.getName());
    }
}
