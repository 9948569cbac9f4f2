package io.github.txweave.internal.access;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.springframework.aop.Advisor;
import org.springframework.aop.framework.AbstractAdvisingBeanPostProcessor;
import org.springframework.aop.framework.autoproxy.AbstractAdvisorAutoProxyCreator;
import org.springframework.aop.framework.autoproxy.AbstractAutoProxyCreator;
import org.springframework.aop.support.AopUtils;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ReflectionUtils;

/** The post-processors of a factory that make proxies: what they would give a bean, and how to keep them from it. */
public record ProxyMakers(List<BeanPostProcessor> processors) {
    private static final Method ELIGIBLE =
            Members.method(AbstractAdvisorAutoProxyCreator.class, "findEligibleAdvisors", Class.class, String.class);
    private static final Method CACHE_KEY =
            Members.method(AbstractAutoProxyCreator.class, "getCacheKey", Class.class, String.class);
    private static final Field ADVISED_BEANS = Members.field(AbstractAutoProxyCreator.class, "advisedBeans");
    private static final Field ADVISOR = Members.field(AbstractAdvisingBeanPostProcessor.class, "advisor");
    private static final Field GOES_FIRST =
            Members.field(AbstractAdvisingBeanPostProcessor.class, "beforeExistingAdvisors");
    private static final Field ELIGIBLE_BEANS = Members.field(AbstractAdvisingBeanPostProcessor.class, "eligibleBeans");

    /** In the order in which the bean's proxies would run them. */
    @SuppressWarnings("unchecked")
    public List<Advisor> advisorsFor(Class<?> beanClass, String beanName) {
        List<Advisor> advisors = new ArrayList<>();
        for (BeanPostProcessor processor : processors) {
            if (processor instanceof AbstractAdvisorAutoProxyCreator) {
                advisors.addAll(0, (List<Advisor>)
                        requireNonNull(ReflectionUtils.invokeMethod(ELIGIBLE, processor, beanClass, beanName)));
            } else if (processor instanceof AbstractAdvisingBeanPostProcessor
                    && ReflectionUtils.getField(ADVISOR, processor) instanceof Advisor advisor
                    && AopUtils.canApply(advisor, beanClass)) {
                advisors.add(
                        Boolean.TRUE.equals(ReflectionUtils.getField(GOES_FIRST, processor)) ? 0 : advisors.size(),
                        advisor);
            }
        }
        return advisors;
    }

    /** Tells each that it has looked at the bean already, and found nothing to do. */
    public void passBy(Class<?> beanClass, String beanName) {
        for (BeanPostProcessor processor : processors) {
            if (processor instanceof AbstractAdvisorAutoProxyCreator) {
                Members.map(ADVISED_BEANS, processor)
                        .put(
                                requireNonNull(ReflectionUtils.invokeMethod(CACHE_KEY, processor, beanClass, beanName)),
                                false);
            } else if (processor instanceof AbstractAdvisingBeanPostProcessor) {
                Members.map(ELIGIBLE_BEANS, processor).put(beanClass, false);
            }
        }
    }
}
