package io.github.txweave.internal.context;

import java.util.stream.Stream;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.transaction.config.TransactionManagementConfigUtils;
import org.springframework.util.ClassUtils;

/** Takes over from {@code mode = ASPECTJ}, with the settings that its aspect was given. */
final class AspectMode {
    private static final String ASPECT = TransactionManagementConfigUtils.TRANSACTION_ASPECT_BEAN_NAME;
    private static final String JTA_ASPECT = TransactionManagementConfigUtils.JTA_TRANSACTION_ASPECT_BEAN_NAME;
    private static final String SOURCE = "transactionAttributeSource";
    private static final String MANAGER_NAME = "transactionManagerBeanName";

    private AspectMode() {}

    static boolean isConfigured(ConfigurableListableBeanFactory beanFactory) {
        return beanFactory.containsBeanDefinition(ASPECT);
    }

    /** The aspect stays for the classes that ajc did weave, unless its library is gone. */
    static void takeOver(ConfigurableListableBeanFactory beanFactory, BeanDefinition advisor) {
        advisor.getPropertyValues().add("replacesAspect", true);
        Object managerName =
                beanFactory.getBeanDefinition(ASPECT).getPropertyValues().get(MANAGER_NAME);
        if (managerName != null) {
            advisor.getPropertyValues().add("managerName", managerName);
        } else if (beanFactory.containsBeanDefinition(SOURCE)) {
            advisor.getPropertyValues().add("source", new RuntimeBeanReference(SOURCE));
        }
        if (!ClassUtils.isPresent(
                TransactionManagementConfigUtils.TRANSACTION_ASPECT_CLASS_NAME, beanFactory.getBeanClassLoader())) {
            Stream.of(ASPECT, JTA_ASPECT)
                    .filter(beanFactory::containsBeanDefinition)
                    .forEach(((BeanDefinitionRegistry) beanFactory)::removeBeanDefinition);
        }
    }
}
