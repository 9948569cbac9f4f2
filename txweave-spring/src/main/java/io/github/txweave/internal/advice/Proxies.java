package io.github.txweave.internal.advice;

import io.github.txweave.internal.format.Overrides;
import java.io.Serializable;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.framework.AdvisedSupportListener;
import org.springframework.aop.framework.ProxyCreatorSupport;
import org.springframework.aop.support.AopUtils;

/**
 * The proxies that stand before one bean, outermost first. They are held weakly, since a binding must not keep its own
 * object alive; their advisors stay known for a bean that outlives them.
 */
public final class Proxies {
    public static final Proxies NONE = new Proxies(List.of());

    private final Layer[] layers;
    private final List<Advisor> advisors;

    private Proxies(List<Layer> layers) {
        this.layers = layers.toArray(Layer[]::new);
        List<Advisor> all = new ArrayList<>();
        layers.forEach(layer -> all.addAll(layer.applying));
        this.advisors = Collections.unmodifiableList(all);
    }

    /** With one more proxy on the outside, unless it is known already. */
    public Proxies within(@Nullable Object proxy, AdvisedSupport configuration) {
        if (Arrays.stream(layers).anyMatch(layer -> layer.configuration.refersTo(configuration))) {
            return this;
        }
        List<Layer> all = new ArrayList<>(List.of(layers));
        Changes changes = new Changes();
        if (configuration instanceof ProxyCreatorSupport observable) {
            observable.addListener(changes);
        }
        all.add(0, new Layer(new WeakReference<>(proxy), configuration, changes));
        return new Proxies(all);
    }

    /** This very object, unless the application has changed a proxy's advisors since. */
    public Proxies current() {
        for (Layer layer : layers) {
            if (layer.isOutdated()) {
                return new Proxies(Arrays.stream(layers).map(Layer::current).toList());
            }
        }
        return this;
    }

    /** In the order in which they run. */
    public List<Advisor> advisors() {
        return advisors;
    }

    /** Those of the proxies that a call passes before the given one. */
    public List<Advisor> advisorsOutside(Advised proxy) {
        List<Advisor> outside = new ArrayList<>();
        for (Layer layer : layers) {
            if (layer.configuration.get() == proxy) {
                return outside;
            }
            outside.addAll(layer.applying);
        }
        return List.of();
    }

    /** The declaration by which a call through these proxies names the implementation. */
    public Method asCalled(Method implementation, Class<?> targetClass) {
        Object proxy = outermost();
        return !AopUtils.isJdkDynamicProxy(proxy)
                ? implementation
                : Overrides.overriddenBy(implementation, targetClass).stream()
                        .filter(method -> method.getDeclaringClass().isInstance(proxy))
                        .findFirst()
                        .orElse(implementation);
    }

    public int count() {
        return layers.length;
    }

    public @Nullable Object outermost() {
        return layers.length == 0 ? null : layers[0].proxy.get();
    }

    public boolean hasTransactionAdvice() {
        return advisors.stream().anyMatch(TransactionAdvisors::isOne);
    }

    private static final class Layer {
        final Reference<Object> proxy;
        final Reference<AdvisedSupport> configuration;
        final Changes changes;
        final int changesSeen;
        final List<Advisor> applying;

        Layer(Reference<Object> proxy, AdvisedSupport configuration, Changes changes) {
            this.proxy = proxy;
            this.configuration = new WeakReference<>(configuration);
            this.changes = changes;
            this.changesSeen = changes.count.get();
            this.applying = Chains.advisorsOf(configuration);
        }

        boolean isOutdated() {
            return changes.count.get() != changesSeen && !configuration.refersTo(null);
        }

        Layer current() {
            AdvisedSupport live = configuration.get();
            return live == null ? this : new Layer(proxy, live, changes);
        }
    }

    /** Counts the changes to a proxy's advisors. It goes along when the proxy is serialised. */
    private static final class Changes implements AdvisedSupportListener, Serializable {
        final AtomicInteger count = new AtomicInteger();

        @Override
        public void activated(AdvisedSupport proxy) {}

        @Override
        public void adviceChanged(AdvisedSupport proxy) {
            count.incrementAndGet();
        }
    }
}
