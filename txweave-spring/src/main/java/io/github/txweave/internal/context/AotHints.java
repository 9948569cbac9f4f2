package io.github.txweave.internal.context;

import io.github.txweave.internal.access.Members;
import io.github.txweave.internal.format.Overrides;
import io.github.txweave.internal.format.WovenClass;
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

/** Registers the reflection that the runtime does on woven beans. Loaded by ahead-of-time processing alone. */
final class AotHints implements BeanRegistrationAotProcessor {
    @Override
    public @Nullable BeanRegistrationAotContribution processAheadOfTime(RegisteredBean bean) {
        List<Class<?>> woven = Overrides.selfAndSupertypes(bean.getBeanClass()).stream()
                .filter(type -> WovenClass.of(type) != null)
                .toList();
        return woven.isEmpty() ? null : (generation, code) -> register(woven, generation.getRuntimeHints());
    }

    private static void register(List<Class<?>> woven, RuntimeHints hints) {
        ReflectionHints reflection = hints.reflection();
        for (Class<?> type : woven) {
            reflection.registerType(type, MemberCategory.INVOKE_DECLARED_METHODS);
            Arrays.stream(type.getDeclaredFields()).filter(Field::isSynthetic).forEach(reflection::registerField);
        }
        for (Class<?> type : Members.OWNERS) {
            reflection.registerType(type, MemberCategory.INVOKE_DECLARED_METHODS);
            Arrays.stream(type.getDeclaredFields()).forEach(reflection::registerField);
        }
    }
}
