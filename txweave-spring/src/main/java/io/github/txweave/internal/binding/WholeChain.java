package io.github.txweave.internal.binding;

import io.github.txweave.internal.advice.Proxies;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All of a bean's advice for one method, for as long as its proxies and its transaction advice stay the same.
 *
 * @param transaction null when the call is to get none
 * @param method as the proxy's advice is shown it
 */
public record WholeChain(
        Proxies proxies, @Nullable MethodAdvice transaction, Method method, List<Object> interceptors) {}
