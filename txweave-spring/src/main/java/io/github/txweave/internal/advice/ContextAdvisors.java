package io.github.txweave.internal.advice;

import io.github.txweave.internal.access.ProxyAccess;
import io.github.txweave.internal.access.Wrapped;
import io.github.txweave.internal.lifecycle.Availability;
import io.github.txweave.internal.log.Unavailable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.aop.framework.autoproxy.AbstractAdvisorAutoProxyCreator;
import org.springframework.aop.support.AbstractBeanFactoryPointcutAdvisor;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.transaction.interceptor.BeanFactoryTransactionAttributeSourceAdvisor;
import org.springframework.transaction.interceptor.TransactionInterceptor;

/** The advisors of one context, for the calls that have no proxy to ask. */
public final class ContextAdvisors {
    public static final String SPRINGS_OWN = TransactionManagementConfigUtils.TRANSACTION_ADVISOR_BEAN_NAME;

    private final ConfigurableListableBeanFactory beanFactory;
    private volatile @Nullable List<Advisor> settled;

    public ContextAdvisors(ConfigurableListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    /** The transaction advisors, for a call. Throws {@link Unavailable} when they cannot be created now. */
    public List<Advisor> transactional(Availability availability) {
        // Spring's own advisor is the answer if it is there, and then no other has to be created for it.
        Advisor usual = beanFactory.containsBeanDefinition(SPRINGS_OWN)
                ? availability.obtain(List.of(SPRINGS_OWN), () -> beanFactory.getBean(SPRINGS_OWN, Advisor.class))
                : null;
        if (usual != null && !DefaultAdvisor.isFallback(usual)) {
            return List.of(usual);
        }
        List<Advisor> found = new ArrayList<>(availability.obtain(advisorNames(), this::transactional));
        if (usual != null && found.stream().noneMatch(advisor -> advisor == usual)) {
            found.add(usual);
        }
        return found;
    }

    /** The same, Spring's own first, for the moment at which an auto-proxy creator is about to ask for them too. */
    public List<Advisor> transactional() {
        List<Advisor> known = settled;
        if (known != null) {
            return known;
        }
        List<Advisor> found = candidates().stream()
                .filter(this::isTransactional)
                .sorted(Comparator.comparing(
                        advisor -> !(advisor instanceof BeanFactoryTransactionAttributeSourceAdvisor)))
                .toList();
        if (areSettled()) {
            settled = found;
        }
        return found;
    }

    /** Creating the advice of an {@code advice-ref} would create its manager, perhaps from within that manager. */
    private boolean isTransactional(Advisor advisor) {
        String name = advisor instanceof AbstractBeanFactoryPointcutAdvisor lazy ? lazy.getAdviceBeanName() : null;
        Class<?> type = name == null || beanFactory.containsSingleton(name) ? null : beanFactory.getType(name, false);
        if (type == null || TransactionAdvisors.hasSourcePointcut(advisor)) {
            return TransactionAdvisors.isOne(advisor);
        }
        return TransactionInterceptor.class.isAssignableFrom(type)
                || (Wrapped.mayHoldInterceptor(type) && TransactionAdvisors.isOne(advisor));
    }

    /** Spring passes over the advisors that are still being created. */
    boolean areSettled() {
        return beanFactory.isConfigurationFrozen()
                && advisorNames().stream().noneMatch(beanFactory::isCurrentlyInCreation);
    }

    /** Asks for no bean, so it errs towards yes until the advisors exist. */
    public boolean mayManageTransactions() {
        List<Advisor> known = settled;
        return beanFactory.containsBeanDefinition(SPRINGS_OWN)
                || (known != null ? !known.isEmpty() : hasBean(TransactionManager.class));
    }

    /** The advisor that would make a bean's transaction proxy, if there is just one and it can be told not to. */
    public @Nullable Advisor soleProxyMaker() {
        List<Advisor> active = transactional().stream()
                .filter(advisor -> !(advisor instanceof DefaultAdvisor added && added.standsBack()))
                .toList();
        return active.size() == 1 && TransactionAdvisors.hasSourcePointcut(active.get(0)) ? active.get(0) : null;
    }

    public boolean hasBean(Class<?> type) {
        return !namesOf(type).isEmpty();
    }

    /** All that an auto-proxy creator may give a bean, or null while some of it would have to be created. */
    public @Nullable List<Advisor> candidatesIfReady(Availability availability) {
        return areSettled() && !availability.isClosing() ? candidates() : null;
    }

    private List<Advisor> candidates() {
        Set<AbstractAdvisorAutoProxyCreator> creators = new LinkedHashSet<>();
        if (beanFactory instanceof AbstractBeanFactory factory) {
            for (BeanPostProcessor processor : factory.getBeanPostProcessors()) {
                if (processor instanceof AbstractAdvisorAutoProxyCreator creator) {
                    creators.add(creator);
                }
            }
        }
        // Ahead-of-time processing uses it without registering it.
        String usual = AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME;
        if (beanFactory.containsSingleton(usual)
                && beanFactory.getSingleton(usual) instanceof AbstractAdvisorAutoProxyCreator creator) {
            creators.add(creator);
        }
        // By identity, since an advisor's equals creates its advice.
        Set<Advisor> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return creators.stream()
                .flatMap(creator -> ProxyAccess.candidatesOf(creator).stream())
                .filter(seen::add)
                .toList();
    }

    private List<String> advisorNames() {
        return namesOf(Advisor.class);
    }

    private List<String> namesOf(Class<?> type) {
        return List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beanFactory, type, true, false));
    }
}
