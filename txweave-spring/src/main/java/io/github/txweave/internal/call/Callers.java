package io.github.txweave.internal.call;

import io.github.txweave.internal.format.Declarations;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.transaction.interceptor.TransactionAspectSupport;
import org.springframework.util.ReflectionUtils;

/** Questions that only the call stack answers. Walking it is slow, so they are asked last and seldom. */
final class Callers {
    private static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
    private static final String BODY_PREFIX = "lambda$txweave$";

    private Callers() {}

    /** Going by the caller covers every kind of injection and callback without a list of them. */
    static boolean isContainerInitialising(Method method, Object self) {
        Class<?> caller = outsideCaller(method, self);
        String name = caller.getName();
        return name.startsWith("org.springframework.beans.")
                || name.startsWith("org.springframework.boot.context.properties.")
                || (name.startsWith("org.springframework.") && caller.isInstance(self))
                || BeanPostProcessor.class.isAssignableFrom(caller)
                || BeanPostProcessor.class.isAssignableFrom(caller.getNestHost());
    }

    static boolean isContainerDestroying(Method method, Object self) {
        return outsideCaller(method, self).getName().startsWith("org.springframework.beans.factory.");
    }

    /** The method and line that called the innermost woven method. */
    static String nameOfCaller() {
        return WALKER.walk(frames ->
                        frames.filter(frame -> !isMachinery(frame)).skip(1).findFirst())
                .map(frame -> frame.getClassName().replaceFirst(".*[.$](?=\\D)", "") + "."
                        + frame.getMethodName().replaceFirst("^lambda\\$(txweave\\$)?([^$]+).*", "$2") + ":"
                        + frame.getLineNumber())
                .orElse("outside");
    }

    /** False while the innermost advice is ending its transaction, and a callback is calling. */
    static boolean isTransactionAdviceProceeding() {
        return WALKER.walk(frames -> frames.filter(frame -> frame.getDeclaringClass() == TransactionAspectSupport.class)
                .findFirst()
                .filter(frame -> frame.getMethodName().contains("invokeWithinTransaction"))
                .isPresent());
    }

    /** Whether a test framework is calling, with nothing of Spring in between. */
    static boolean isPlainUnitTest() {
        List<String> classes = WALKER.walk(
                frames -> frames.map(StackWalker.StackFrame::getClassName).toList());
        return classes.stream().anyMatch(Declarations::isOfTestFramework)
                && classes.stream().noneMatch(name -> name.startsWith("org.springframework."));
    }

    /** For format 1 alone: whether the method was called from the text of an override, a lambda in it included. */
    static boolean isOverride(Method method, Object self) {
        return WALKER.walk(frames -> frames.filter(frame -> !isMachinery(frame))
                .dropWhile(frame -> frame.getDeclaringClass() == method.getDeclaringClass())
                .findFirst()
                .filter(frame -> isFormOf(method, frame, self)
                        || frame.getMethodName().startsWith("lambda$" + method.getName() + "$"))
                .isPresent());
    }

    /** The first caller beyond the stub, its bridges and the overrides on their way to super. */
    private static Class<?> outsideCaller(Method method, Object self) {
        return WALKER.walk(frames -> frames.filter(frame -> !isMachinery(frame) && !isFormOf(method, frame, self))
                .findFirst()
                .<Class<?>>map(StackWalker.StackFrame::getDeclaringClass)
                .orElse(Object.class));
    }

    private static boolean isMachinery(StackWalker.StackFrame frame) {
        return frame.getClassName().startsWith("io.github.txweave.internal.")
                || frame.getMethodName().startsWith("txweave$")
                || frame.getClassName().startsWith("org.mockito.")
                || frame.getDeclaringClass() == ReflectionUtils.class;
    }

    private static boolean isFormOf(Method method, StackWalker.StackFrame frame, Object self) {
        String name = frame.getMethodName();
        if (!frame.getDeclaringClass().isInstance(self)
                || !(name.equals(method.getName()) || name.equals(BODY_PREFIX + method.getName()))) {
            return false;
        }
        Class<?>[] own = method.getParameterTypes();
        Class<?>[] theirs = frame.getMethodType().parameterArray();
        return own.length == theirs.length
                && IntStream.range(0, own.length)
                        .allMatch(i -> own[i].isAssignableFrom(theirs[i]) || theirs[i].isAssignableFrom(own[i]));
    }
}
