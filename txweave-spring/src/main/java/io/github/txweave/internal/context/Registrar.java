package io.github.txweave.internal.context;

import io.github.txweave.EnableTxWeave;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;

/** Puts the {@link Installer} into a context, once however often it is imported. */
public final class Registrar implements ImportBeanDefinitionRegistrar {
    private static final String INSTALLER = "io.github.txweave.internalInstaller";

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        if (!registry.containsBeanDefinition(INSTALLER)) {
            registry.registerBeanDefinition(INSTALLER, infrastructure(Installer.class));
            registry.registerBeanDefinition(
                    "io.github.txweave.internalAotProxyTypes", infrastructure(AotProxyTypes.class));
        }
        if (importer.isAnnotated(EnableTxWeave.class.getName())) {
            registry.getBeanDefinition(INSTALLER).getPropertyValues().add("requestedBy", importer.getClassName());
        }
    }

    static RootBeanDefinition infrastructure(Class<?> type) {
        RootBeanDefinition definition = new RootBeanDefinition(type);
        definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        return definition;
    }

    /** The installer's binder, or null when txweave is turned off. */
    static @Nullable Binder binderOf(BeanFactory beanFactory) {
        return beanFactory.getBean(INSTALLER, Installer.class).binder();
    }
}
