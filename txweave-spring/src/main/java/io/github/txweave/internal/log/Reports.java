package io.github.txweave.internal.log;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** What txweave tells the user at run time, all under one logger. */
public final class Reports {
    public static final Log LOG = LogFactory.getLog("io.github.txweave");

    private Reports() {}

    /** For example {@code com.acme.Orders#place(String, int)}. */
    public static String name(Method method) {
        return method.getDeclaringClass().getName() + "#" + method.getName()
                + Arrays.stream(method.getParameterTypes())
                        .map(Class::getSimpleName)
                        .collect(Collectors.joining(", ", "(", ")"));
    }
}
