package evidence;

import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.cache.concurrent.ConcurrentMapCacheManager;
import org.springframework.cache.interceptor.CacheInterceptor;
import org.springframework.cache.interceptor.CacheableOperation;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.resilience.retry.MethodRetrySpec;
import org.springframework.resilience.retry.SimpleRetryInterceptor;

/** Spring's cache and retry, and a hop to another thread, on the methods whose names ask for them. */
final class OtherAdvice {
    private OtherAdvice() {}

    static void register(AnnotationConfigApplicationContext context, Stage stage, boolean transactionHasProxy) {
        Map<String, MethodInterceptor> advice = new TreeMap<>(Map.of(
                "Cached",
                cache(),
                "Retried",
                new SimpleRetryInterceptor(new MethodRetrySpec((method, failure) -> true, 1, Duration.ZERO)),
                "Hops",
                call -> stage.isRunning() ? elsewhere(call) : call.proceed()));
        Iterator<Integer> orders = stage.blueprint.orders().iterator();
        advice.forEach((name, interceptor) -> {
            NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(
                    stage.throughProxy ? silenceable(interceptor, stage) : interceptor);
            advisor.setMappedName("*" + name + "*");
            int order = orders.next();
            // Without a proxy of its own the transaction is innermost.
            advisor.setOrder(transactionHasProxy || order < 100 ? order : order - 99);
            context.registerBean(name, Advisor.class, () -> advisor);
        });
    }

    /** The twin's proxy also carries the calls on which the rules give no such advice. */
    private static MethodInterceptor silenceable(MethodInterceptor interceptor, Stage stage) {
        return call -> stage.otherAdviceApplies.get() ? interceptor.invoke(call) : call.proceed();
    }

    private static MethodInterceptor cache() {
        CacheableOperation.Builder operation = new CacheableOperation.Builder();
        operation.setCacheName("calls");
        CacheInterceptor cache = new CacheInterceptor();
        cache.setCacheOperationSource((method, targetClass) -> List.of(operation.build()));
        cache.setKeyGenerator(
                (target, method, arguments) -> List.of(System.identityHashCode(target), method.getName()));
        cache.setCacheManager(new ConcurrentMapCacheManager());
        cache.afterSingletonsInstantiated();
        return cache;
    }

    private static Object elsewhere(MethodInvocation call) throws Throwable {
        CompletableFuture<Object> result = new CompletableFuture<>();
        new Thread(() -> {
                    try {
                        result.complete(call.proceed());
                    } catch (Throwable failure) {
                        result.completeExceptionally(failure);
                    }
                })
                .start();
        try {
            return result.join();
        } catch (CompletionException failure) {
            throw failure.getCause();
        }
    }
}
