package evidence;

import java.lang.reflect.Proxy;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.aspectj.lang.ProceedingJoinPoint;
import org.aspectj.lang.annotation.Around;
import org.aspectj.lang.annotation.Aspect;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.EnableAspectJAutoProxy;
import org.springframework.core.Ordered;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.MapPropertySource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.EnableTransactionManagement;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.ReflectionUtils;

/** Starts one blueprint in a context of its own, calls each bean once, closes it, and tells all that happened. */
final class Stage {
    private static final AtomicLong NAMES = new AtomicLong();

    final Blueprint blueprint;
    final List<LoggedDatabase> databases;
    final boolean throughProxy;

    /** False while the twin makes a call on which the rules give no aspects. */
    final ThreadLocal<Boolean> aspectsSpeak = ThreadLocal.withInitial(() -> true);

    /** The same for the cache, the retry and the thread hop. */
    final ThreadLocal<Boolean> otherAdviceApplies = ThreadLocal.withInitial(() -> true);

    private final boolean woven;
    private final List<String> events;
    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    private final Map<String, Object> beans = new HashMap<>();
    final Set<String> proxied = new TreeSet<>();
    private boolean running;
    private boolean started;

    /** The databases note what they do in {@code events}. */
    Stage(Blueprint blueprint, boolean woven, List<LoggedDatabase> databases, List<String> events) {
        this.blueprint = blueprint;
        this.woven = woven;
        this.throughProxy = !woven || blueprint.has(Blueprint.Option.ALL_THROUGH_THE_PROXY);
        this.databases = databases;
        this.events = events;
    }

    /** The woven program with its self-calls, under one more property. */
    List<String> runWith(String property, String value) {
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource(property, Map.of(property, value)));
        return run();
    }

    List<String> run() {
        events.clear();
        try (context) {
            define();
            context.refresh();
            started = true;
            running = true;
            IntStream.range(0, blueprint.services().size()).forEach(number -> attempt(() -> callFirstMethodOf(number)));
            running = false;
            started = false;
            beans.forEach((name, bean) -> proxied.add(name + " " + AopUtils.isAopProxy(bean)));
            events.add("close");
        }
        databases.forEach(database -> events.add("rows " + database.drain()));
        return List.copyOf(events);
    }

    private void define() {
        Arena.Loader loader = new Arena.Loader();
        context.setClassLoader(loader);
        boolean proxies = !blueprint.has(Blueprint.Option.WITHOUT_TRANSACTION_PROXIES);
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("test", Map.of("txweave.proxies", proxies)));
        context.register(Spring.class);
        if (woven) {
            context.register(Arena.TxWeave.class);
        }
        context.addBeanFactoryPostProcessor(factory -> configureSpring());
        context.registerBean(Decorates.class, () -> new Decorates(this));

        // The twin has what its transactions need before its first bean and until after its last. txweave has to see to
        // that.
        boolean managersFirst = throughProxy || blueprint.has(Blueprint.Option.MANAGERS_FIRST);
        if (managersFirst) {
            defineManagers();
        }
        String prefix = "generated/Service" + NAMES.incrementAndGet() + "x";
        for (int number = 0; number < blueprint.services().size(); number++) {
            defineService(loader, prefix, number);
        }
        if (!managersFirst) {
            defineManagers();
        }
        if (blueprint.has(Blueprint.Option.SELECTED)) {
            OtherAdvice.register(context, this, proxies);
        }
        context.registerBean(Outer.class, () -> new Outer(this));
        // Without a proxy of its own the transaction is innermost.
        context.registerBean(Inner.class, () -> new Inner(this, proxies ? 200 : 50));
    }

    private void configureSpring() {
        context.getBeanDefinition(AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME)
                .getPropertyValues()
                .add("proxyTargetClass", blueprint.has(Blueprint.Option.CLASS_PROXIES))
                .add("frozen", blueprint.has(Blueprint.Option.FROZEN_PROXIES));
    }

    private void defineManagers() {
        for (int i = 0; i < databases.size(); i++) {
            LoggedDatabase database = databases.get(i);
            context.registerBean(
                    "manager" + i, PlatformTransactionManager.class, () -> database, it -> it.setDestroyMethodName(""));
        }
    }

    private void defineService(Arena.Loader loader, String prefix, int number) {
        Blueprint.Service service = blueprint.services().get(number);
        Map<String, byte[]> classes = new ServiceWriter(
                        service, prefix + number, throughProxy, blueprint.has(Blueprint.Option.SELECTED))
                .classes();
        Class<?> type = loader.defineAll(classes, woven).get(1);
        RootBeanDefinition definition = new RootBeanDefinition(type);
        definition.setLazyInit(service.has(Blueprint.Trait.LAZY));
        definition.setInstanceSupplier(() -> {
            Actor actor = (Actor) BeanUtils.instantiateClass(type);
            actor.stage = this;
            actor.service = service;
            actor.number = number;
            return actor;
        });
        context.registerBeanDefinition("service" + number, definition);
    }

    Object beanNumber(int number) {
        Object bean = beans.get("service" + number);
        if (bean == null) {
            bean = context.getBean("service" + number);
            beans.put("service" + number, bean);
        }
        return bean;
    }

    void callFirstMethodOf(int number) {
        call(beanNumber(number), blueprint.services().get(number).operations().get(0), 0);
    }

    static void call(Object bean, Blueprint.Operation operation, int index) {
        ReflectionUtils.invokeMethod(
                ReflectionUtils.findMethod(bean.getClass(), ServiceWriter.methodName(operation, index)), bean);
    }

    /** An init callback gets the transaction alone. */
    Object transactionProxyFor(Actor actor) {
        ProxyFactory factory = new ProxyFactory(actor);
        factory.addAdvice(context.getBean(TransactionInterceptor.class));
        return factory.getProxy(context.getClassLoader());
    }

    void attempt(Runnable work) {
        try {
            work.run();
        } catch (Probe.Unchecked | TransactionException failure) {
            events.add(failure.getClass().getSimpleName());
        }
    }

    boolean isStarted() {
        return started;
    }

    boolean isClosing() {
        return events.contains("close");
    }

    /** While a bean is being created, another thread's call may be refused its transaction. */
    boolean isRunning() {
        return running;
    }

    void whileCreating(Runnable work) {
        boolean before = running;
        running = false;
        work.run();
        running = before;
    }

    void onAnotherThread(Runnable work) {
        CompletableFuture.runAsync(() -> attempt(work), task -> new Thread(task).start())
                .join();
    }

    private Object record(String side, ProceedingJoinPoint call) throws Throwable {
        if (aspectsSpeak.get()) {
            events.add(side + " " + call.getSignature().getName() + " in "
                    + databases.stream().map(LoggedDatabase::isInTransaction).toList());
        }
        return call.proceed();
    }

    @EnableTransactionManagement(order = 100)
    @EnableAspectJAutoProxy
    static class Spring {}

    @Aspect
    @Order(0)
    record Outer(Stage stage) {
        @Around("execution(* m*Outer*())")
        public Object around(ProceedingJoinPoint call) throws Throwable {
            return stage.record("outer", call);
        }
    }

    @Aspect
    record Inner(Stage stage, int order) implements Ordered {
        @Around("execution(* m*Inner())")
        public Object around(ProceedingJoinPoint call) throws Throwable {
            return stage.record("inner", call);
        }

        @Override
        public int getOrder() {
            return order;
        }
    }

    /** Comes before the auto-proxy creator. */
    record Decorates(Stage stage) implements BeanPostProcessor, PriorityOrdered {
        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            if (bean instanceof TransactionAttributeSource
                    && stage.blueprint.has(Blueprint.Option.PUBLIC_ONLY_SOURCE)) {
                return new AnnotationTransactionAttributeSource(true);
            }
            if (!(bean instanceof Actor actor) || !actor.service.has(Blueprint.Trait.DECORATED)) {
                return bean;
            }
            return Proxy.newProxyInstance(
                    bean.getClass().getClassLoader(),
                    bean.getClass().getInterfaces(),
                    (proxy, method, arguments) -> ReflectionUtils.invokeMethod(method, bean, arguments));
        }

        @Override
        public int getOrder() {
            return 0;
        }
    }
}
