package io.github.txweave.internal.context;

import io.github.txweave.internal.runtime.WovenContext;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.ReflectionHints;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.beans.factory.aot.BeanRegistrationAotContribution;
import org.springframework.beans.factory.aot.BeanRegistrationAotProcessor;
import org.springframework.beans.factory.support.RegisteredBean;
import org.springframework.transaction.interceptor.AbstractFallbackTransactionAttributeSource;
import org.springframework.transaction.interceptor.TransactionAspectSupport;

/** Registers the reflection that the runtime does on woven beans. Loaded by ahead-of-time processing alone. */
final class AotHints implements BeanRegistrationAotProcessor {
    @Override
    public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
        List<Class<?>> woven = WovenContext.selfAndSupertypes(bean.getBeanClass()).stream()
                .filter(WovenContext::isWoven)
                .toList();
        return woven.isEmpty() ? null : (generation, code) -> register(woven, generation.getRuntimeHints());
    }

    private static void register(List<Class<?>> woven, RuntimeHints hints) {
        ReflectionHints reflection = hints.reflection();
        for (Class<?> type : woven) {
            reflection.registerType(type, MemberCategory.INVOKE_DECLARED_METHODS);
            Arrays.stream(type.getDeclaredFields()).filter(Field::isSynthetic).forEach(reflection::registerField);
        }
        reflection.registerType(
                AbstractFallbackTransactionAttributeSource.class, MemberCategory.INVOKE_DECLARED_METHODS);
        reflection.registerType(TransactionAspectSupport.class, MemberCategory.INVOKE_DECLARED_METHODS);
    }
}
