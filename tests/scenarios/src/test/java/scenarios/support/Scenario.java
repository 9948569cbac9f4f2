package scenarios.support;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.txweave.EnableTxWeave;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.springframework.aop.Advisor;
import org.springframework.aop.support.NameMatchMethodPointcutAdvisor;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.context.annotation.ImportResource;
import org.springframework.core.SpringVersion;
import org.springframework.core.env.MapPropertySource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.annotation.EnableTransactionManagement;

/** Starts real contexts on a fresh database, and closes them after the test. */
public abstract class Scenario {
    protected final Database db = new Database();
    protected final Warnings warnings = new Warnings();
    private final Deque<ConfigurableApplicationContext> contexts = new ArrayDeque<>();

    @AfterEach
    protected void closeContexts() {
        while (!contexts.isEmpty()) {
            contexts.pop().close();
        }
        warnings.close();
    }

    protected <T> T bean(Class<T> type, Class<?>... others) {
        return start(context -> {
                    context.register(type);
                    Arrays.stream(others).forEach(context::register);
                })
                .getBean(type);
    }

    protected AnnotationConfigApplicationContext start(Class<?>... beans) {
        return start(context -> context.register(beans));
    }

    protected AnnotationConfigApplicationContext start(Consumer<AnnotationConfigApplicationContext> beans) {
        return start(db, Transactions.class, beans);
    }

    protected AnnotationConfigApplicationContext start(
            Database database, Class<?> configuration, Consumer<AnnotationConfigApplicationContext> beans) {
        return startBare(context -> {
            context.registerBean("db", Database.class, () -> database);
            context.registerBean(
                    "transactionManager",
                    PlatformTransactionManager.class,
                    database::manager,
                    it -> it.setPrimary(true));
            context.register(configuration);
            beans.accept(context);
        });
    }

    protected AnnotationConfigApplicationContext startBare(Consumer<AnnotationConfigApplicationContext> setUp) {
        AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
        contexts.push(context);
        setUp.accept(context);
        context.refresh();
        return context;
    }

    protected static void set(ConfigurableApplicationContext context, String property, String value) {
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource(property, Map.of(property, value)));
    }

    protected static void fails(ThrowingCallable call) {
        assertThatThrownBy(call).isInstanceOf(Failure.class);
    }

    protected static int springMajorVersion() {
        return Character.digit(SpringVersion.getVersion().charAt(0), 10);
    }

    /** Runs the work on another thread, and waits for it. */
    public static <T> T elsewhere(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        new Thread(task).start();
        try {
            return task.get();
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof RuntimeException known ? known : new IllegalStateException(failure);
        } catch (InterruptedException interrupted) {
            throw new IllegalStateException(interrupted);
        }
    }

    protected static Object proceed(MethodInvocation call) {
        try {
            return call.proceed();
        } catch (Throwable failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Advice on the methods of that name. The transaction's own order is 100. */
    protected static Consumer<AnnotationConfigApplicationContext> advice(
            String method, int order, MethodInterceptor advice) {
        NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(advice);
        advisor.setMappedName(method);
        advisor.setOrder(order);
        return context -> context.registerBean(
                "advice" + order, Advisor.class, () -> advisor, it -> it.setRole(BeanDefinition.ROLE_INFRASTRUCTURE));
    }

    /** The usual set-up. */
    @Configuration(proxyBeanMethods = false)
    @EnableTransactionManagement(order = 100)
    @EnableTxWeave
    public static class Transactions {}

    /** Class proxies for all beans, as in Spring Boot. */
    @Configuration(proxyBeanMethods = false)
    @EnableAspectJAutoProxy(proxyTargetClass = true, exposeProxy = true)
    public static class ClassProxies {}

    /** The set-up whose attribute source reads public methods only. */
    @Configuration(proxyBeanMethods = false)
    @ImportResource("classpath:scenarios/annotation-driven.xml")
    @EnableTxWeave
    public static class Xml {}
}
