package io.github.txweave.internal.context;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.runtime.Reports;
import io.github.txweave.internal.runtime.WovenContext;
import io.github.txweave.internal.verify.StartupCheck;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextAware;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ApplicationContextEvent;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.ContextRefreshedEvent;

/**
 * Opens txweave for a context before its first bean, and closes it after the last: it is among the first singletons
 * made, so among the last destroyed.
 */
public final class Installer
        implements BeanDefinitionRegistryPostProcessor,
                ApplicationContextAware,
                ApplicationListener<ApplicationContextEvent>,
                SmartInitializingSingleton,
                DisposableBean {
    private @Nullable ApplicationContext applicationContext;
    private @Nullable WovenContext context;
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
        Settings settings = Settings.from(owner.getEnvironment());
        WovenContext opened = WovenContext.open(owner, settings.enabled());
        context = opened;
        boolean aspectMode = AspectMode.isConfigured(beanFactory);
        String advisorName = TransactionManagement.ensure(beanFactory, requestedBy != null, settings.enabled());
        if (settings.enabled()) {
            ProxyPolicy policy = new ProxyPolicy(beanFactory, settings.proxies() && !aspectMode, aspectMode);
            Advisors advisors = new Advisors(beanFactory, policy, aspectMode);
            if (advisorName != null) {
                opened.useAdvice(() -> advisors.adviceOf(advisorName));
            }
            // Without transaction management weaving would change nothing.
            verification = new Verification(
                    beanFactory, advisorName == null ? StartupCheck.Mode.OFF : settings.verify(), requestedBy);
            binder = new Binder(beanFactory, opened, advisors, policy, verification);
            // Added by hand, it runs before every post-processor that is a bean.
            beanFactory.addBeanPostProcessor(binder);
        }
    }

    @Override
    public void onApplicationEvent(ApplicationContextEvent event) {
        ApplicationContext source = event.getApplicationContext();
        if (source == applicationContext) {
            if (event instanceof ContextRefreshedEvent) {
                requireNonNull(context).refreshed();
            } else if (event instanceof ContextClosedEvent && binder != null) {
                ShutdownOrder.destroyWovenBeansFirst(((ConfigurableApplicationContext) source).getBeanFactory());
            }
        } else if (event instanceof ContextRefreshedEvent
                && binder != null
                && source.getParent() == applicationContext
                && !WovenContext.isOpenFor(source)) {
            warnOfWovenBeans(source);
        }
    }

    @Override
    public void afterSingletonsInstantiated() {
        if (verification != null) {
            verification.finish();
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
            Class<?> type = child.getType(name, false);
            if (type != null && WovenContext.hasWovenMethods(type)) {
                Reports.LOG.warn("The bean '" + name + "' has woven transactional methods, but its context "
                        + child.getId() + " does not have txweave, so only its proxy can open transactions."
                        + " A parent's txweave does not reach its children: add @EnableTxWeave to the child.");
            }
        }
    }
}
