package io.github.txweave.internal.advice;

import static java.util.Objects.requireNonNull;

import org.aopalliance.aop.Advice;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.ProxyFactoryBean;
import org.springframework.aop.framework.autoproxy.BeanNameAutoProxyCreator;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.annotation.AnnotationTransactionAttributeSource;
import org.springframework.transaction.annotation.TransactionManagementConfigurer;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.transaction.interceptor.TransactionProxyFactoryBean;

/**
 * The advisor for a context that declares none by Spring's name. It keeps its source and interceptor to itself, since as
 * beans they could collide with the user's own.
 *
 * <p>Whether some other bean opens transactions shows only once the advisors exist. If one does, this one makes no
 * proxies, and serves only the woven methods that the other leaves out.
 */
public final class DefaultAdvisor extends BeanFactoryTransactionAttributeSourceAdvisor {
    private @Nullable TransactionAttributeSource source;
    private @Nullable String managerName;
    private boolean replacesAspect;
    private transient @Nullable ConfigurableListableBeanFactory beanFactory;
    private transient volatile @Nullable Boolean standsBack;

    public void setSource(TransactionAttributeSource source) {
        this.source = source;
    }

    public void setManagerName(String managerName) {
        this.managerName = managerName;
    }

    /** For {@code mode = ASPECTJ}, where the application has asked for annotation-driven transactions itself. */
    public void setReplacesAspect(boolean replacesAspect) {
        this.replacesAspect = replacesAspect;
    }

    static boolean isFallback(Advisor advisor) {
        return advisor instanceof DefaultAdvisor added && !added.replacesAspect;
    }

    @Override
    public void setBeanFactory(BeanFactory factory) {
        super.setBeanFactory(factory);
        ConfigurableListableBeanFactory initialiser = (ConfigurableListableBeanFactory) factory;
        this.beanFactory = initialiser;
        TransactionAttributeSource attributes = source != null
                ? source
                : (TransactionAttributeSource) initialiser.initializeBean(
                        new AnnotationTransactionAttributeSource(false), "txweaveAttributeSource");
        TransactionInterceptor interceptor = new TransactionInterceptor();
        interceptor.setTransactionAttributeSource(attributes);
        interceptor.setTransactionManagerBeanName(managerName);
        factory.getBeanProvider(TransactionManagementConfigurer.class)
                .ifAvailable(user -> interceptor.setTransactionManager(user.annotationDrivenTransactionManager()));
        setTransactionAttributeSource(attributes);
        setAdvice((Advice) initialiser.initializeBean(interceptor, "txweaveTransactionInterceptor"));
        ProxyFilter.on(this).passByAllWhile(this::standsBack);
    }

    /** Whether the application has transaction management of another kind. */
    public boolean standsBack() {
        Boolean known = standsBack;
        if (known != null) {
            return known;
        }
        ContextAdvisors advisors = new ContextAdvisors(requireNonNull(beanFactory));
        boolean found = !replacesAspect
                && (advisors.transactional().stream().anyMatch(other -> !(other instanceof DefaultAdvisor))
                        || advisors.hasBean(TransactionProxyFactoryBean.class)
                        || (advisors.hasBean(TransactionInterceptor.class)
                                && (advisors.hasBean(BeanNameAutoProxyCreator.class)
                                        || advisors.hasBean(ProxyFactoryBean.class))));
        if (found || advisors.areSettled()) {
            standsBack = found;
        }
        return found;
    }
}
