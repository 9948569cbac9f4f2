package io.github.txweave.internal.lifecycle;

import io.github.txweave.internal.access.ManagerAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.BeanFactoryAnnotationUtils;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.util.StringUtils;

/**
 * Narrows down which managers an interceptor may fetch, without fetching any, so that a lazy one that is never used does
 * not hold up the others. It only says what to be careful of: the interceptor still chooses.
 */
record ManagerCandidates(ConfigurableListableBeanFactory beanFactory, List<String> managers) {

    List<String> of(
            TransactionInterceptor interceptor, @Nullable TransactionAttribute attribute, Class<?> targetClass) {
        Qualifier onClass = AnnotationUtils.getAnnotation(targetClass, Qualifier.class);
        String onMethod = attribute == null ? null : attribute.getQualifier();
        if (StringUtils.hasText(onMethod)) {
            return qualified(onMethod);
        }
        // Spring reads the qualifier on the class only since 6.2, so the default stays a candidate.
        List<String> candidates = new ArrayList<>(onClass == null ? List.of() : qualified(onClass.value()));
        candidates.addAll(defaultsOf(interceptor));
        return candidates;
    }

    private List<String> defaultsOf(TransactionInterceptor interceptor) {
        String name = ManagerAccess.defaultNameOf(interceptor);
        if (StringUtils.hasText(name)) {
            return qualified(name);
        }
        Object given = interceptor.getTransactionManager();
        if (given != null) {
            return where(each -> beanFactory.containsSingleton(each) && beanFactory.getSingleton(each) == given);
        }
        List<String> primary = where(each -> beanFactory.containsBeanDefinition(each)
                && beanFactory.getBeanDefinition(each).isPrimary());
        return primary.isEmpty() ? managers : primary;
    }

    private List<String> qualified(String qualifier) {
        return where(each -> BeanFactoryAnnotationUtils.isQualifierMatch(qualifier::equals, each, beanFactory));
    }

    private List<String> where(Predicate<String> test) {
        return managers.stream().filter(test).toList();
    }
}
