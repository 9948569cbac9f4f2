package io.github.txweave.internal.context;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.binding.LiveContexts;
import io.github.txweave.internal.binding.Settings;
import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.format.WovenHierarchy;
import io.github.txweave.internal.lifecycle.Availability;
import io.github.txweave.internal.lifecycle.Creations;
import io.github.txweave.internal.lifecycle.ShutdownOrder;
import io.github.txweave.internal.log.Reports;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextRefreshedEvent;

/**
 * Opens txweave for a context before its first bean, and closes it after the last: it is among the first singletons
 * made, so among the last destroyed.
 */
public final class Installer
        implements BeanDefinitionRegistryPostProcessor,
                ApplicationContextAware,
                ApplicationListener<ContextRefreshedEvent>,
                SmartInitializingSingleton,
                DisposableBean {
    private @Nullable ApplicationContext applicationContext;
    private @Nullable WovenContext context;
    private @Nullable Creations creations;
    private @Nullable Binder binder;
    private @Nullable Verification verification;
    private @Nullable String requestedBy;

    /** The class with {@code @EnableTxWeave}. The starter alone leaves a context without a transaction manager as it is. */
    public void setRequestedBy(String className) {
        this.requestedBy = className;
    }

    @Override
    public void setApplicationContext(ApplicationContext applicationContext) {
        this.applicationContext = applicationContext;
    }

    /** Nothing yet: being a registry post-processor only puts the next method ahead of ordinary ones. */
    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {}

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beanFactory) {
        ApplicationContext owner = requireNonNull(applicationContext);
        Settings settings = Settings.from(owner.getEnvironment(), AspectMode.isConfigured(beanFactory));
        creations = new Creations(beanFactory);
        Availability availability = new Availability(beanFactory, creations);
        context = WovenContext.open(owner, beanFactory, settings, availability);
        boolean managed = TransactionManagement.ensure(beanFactory, requestedBy != null, settings.enabled());
        if (beanFactory instanceof AbstractBeanFactory factory) {
            // Those of a parent, if this factory was given a copy of its configuration.
            factory.getBeanPostProcessors().removeIf(ContextProcessor.class::isInstance);
        }
        if (settings.enabled()) {
            verification = new Verification(beanFactory, settings.verify(), managed, requestedBy);
            binder = new Binder(
                    beanFactory, context, new ProxyPolicy(beanFactory, context, requestedBy != null), verification);
            // Added by hand, they run before every post-processor that is a bean.
            beanFactory.addBeanPostProcessor(
                    new LifecycleWatcher(creations, availability, new ShutdownOrder(beanFactory), settings));
            beanFactory.addBeanPostProcessor(binder);
        }
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        ApplicationContext source = event.getApplicationContext();
        if (source == applicationContext) {
            requireNonNull(context).refreshed();
        } else if (binder != null && source.getParent() == applicationContext && LiveContexts.of(source) == null) {
            warnOfWovenBeans(source);
        }
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (creations != null) {
            creations.singletonsInstantiated();
        }
        if (verification != null) {
            verification.finish();
            verification.reportIdlePatterns(requireNonNull(context).settings().observed());
        }
    }

    @Override
    public void destroy() {
        if (context != null) {
            context.close();
        }
    }

    @Nullable
    Binder binder() {
        return binder;
    }

    private static void warnOfWovenBeans(ApplicationContext child) {
        for (String name : child.getBeanDefinitionNames()) {
            Class<?> type = Verification.predictType(child, name);
            if (type != null && WovenHierarchy.of(type) != null) {
                Reports.LOG.warn("The bean '" + name + "' has woven transactional methods, but its context "
                        + child.getId() + " does not have txweave, so only its proxy can open transactions."
                        + " A parent's txweave does not reach its children: add @EnableTxWeave to the child.");
            }
        }
    }
}
