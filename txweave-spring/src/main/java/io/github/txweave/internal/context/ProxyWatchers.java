package io.github.txweave.internal.context;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ProxyConfig;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanFactory;

/**
 * Keeps a watcher behind each post-processor that makes proxies, and one behind them all. Order alone cannot do that,
 * and a decorator that comes in between would hide the proxy for good.
 */
final class ProxyWatchers {
    private final ConfigurableListableBeanFactory beanFactory;
    private final BiConsumer<Object, @Nullable String> onResult;
    private final Watcher last;
    private volatile int processorCount;

    ProxyWatchers(
            ConfigurableListableBeanFactory beanFactory,
            BiConsumer<Object, @Nullable String> onResult,
            Consumer<@Nullable String> onFinished) {
        this.beanFactory = beanFactory;
        this.onResult = onResult;
        this.last = new Watcher(onResult, onFinished);
    }

    /** Takes effect from the next phase of the bean that is being created. */
    void install() {
        if (processorCount == beanFactory.getBeanPostProcessorCount()) {
            return;
        }
        if (beanFactory instanceof AbstractBeanFactory factory) {
            List<BeanPostProcessor> processors = factory.getBeanPostProcessors();
            synchronized (processors) {
                processors.remove(last);
                for (int i = processors.size() - 1; i > 0; i--) {
                    if (processors.get(i - 1) instanceof ProxyConfig && !(processors.get(i) instanceof Watcher)) {
                        processors.add(i, new Watcher(onResult, name -> {}));
                    }
                }
            }
        }
        beanFactory.addBeanPostProcessor(last);
        processorCount = beanFactory.getBeanPostProcessorCount();
    }

    private static final class Watcher implements ContextProcessor {
        private final BiConsumer<Object, @Nullable String> onResult;
        private final Consumer<@Nullable String> onFinished;

        Watcher(BiConsumer<Object, @Nullable String> onResult, Consumer<@Nullable String> onFinished) {
            this.onResult = onResult;
            this.onFinished = onFinished;
        }

        @Override
        public Object getEarlyBeanReference(Object bean, String beanName) {
            onResult.accept(bean, beanName);
            return bean;
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, @Nullable String beanName) {
            onResult.accept(bean, beanName);
            onFinished.accept(beanName);
            return bean;
        }
    }
}
