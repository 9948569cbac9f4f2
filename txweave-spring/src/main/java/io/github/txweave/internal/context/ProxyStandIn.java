package io.github.txweave.internal.context;

import io.github.txweave.internal.access.ProxyMakers;
import io.github.txweave.internal.advice.Chains;
import io.github.txweave.internal.advice.TransactionAdvisors;
import io.github.txweave.internal.binding.BoundBean;
import io.github.txweave.internal.format.SelectedMethods;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.format.WovenMethod;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.IntroductionAdvisor;
import org.springframework.aop.interceptor.ExposeInvocationInterceptor;
import org.springframework.beans.factory.support.AbstractBeanFactory;
import org.springframework.util.ReflectionUtils;

/** Lets a class that Spring cannot subclass do without a proxy, where its woven methods can run all of its advice. */
final class ProxyStandIn {
    private ProxyStandIn() {}

    /** Does nothing if some advice would be lost. Spring then refuses the class, as it does without txweave. */
    static void install(AbstractBeanFactory factory, BoundBean bean, String beanName) {
        Class<?> type = bean.targetClass();
        if (bean.proxies().count() > 0 || bean.hierarchy().methods().stream().noneMatch(WovenMethod::isSelected)) {
            return;
        }
        ProxyMakers makers = new ProxyMakers(List.copyOf(factory.getBeanPostProcessors()));
        List<Advisor> advisors = makers.advisorsFor(type, beanName);
        if (Stream.of(ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS))
                .allMatch(method -> isServed(method, advisors, type))) {
            makers.passBy(type, beanName);
            bean.standIn(advisors);
        }
    }

    private static boolean isServed(Method method, List<Advisor> advisors, Class<?> type) {
        WovenMethod woven = WovenClass.find(method);
        if (Modifier.isPrivate(method.getModifiers())
                || Modifier.isStatic(method.getModifiers())
                || (woven != null && woven.isSelected())) {
            return true;
        }
        // An introduction, such as Spring Retry's, matches every method and looks for its annotation itself.
        return Chains.whole(advisors, method, type).stream()
                .allMatch(advisor -> advisor == ExposeInvocationInterceptor.ADVISOR
                        || (woven != null && TransactionAdvisors.isOne(advisor))
                        || (advisor instanceof IntroductionAdvisor && !SelectedMethods.isRetried(method)));
    }
}
