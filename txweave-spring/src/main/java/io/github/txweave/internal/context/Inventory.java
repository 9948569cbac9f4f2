package io.github.txweave.internal.context;

import io.github.txweave.internal.binding.WovenContext;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.format.Declarations;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.format.WovenMethod;
import io.github.txweave.internal.log.Reports;
import io.github.txweave.internal.observe.Outcome;
import io.github.txweave.internal.observe.Tally;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.transaction.interceptor.TransactionAttribute;
import org.springframework.util.ReflectionUtils;

/** A context's transactional methods, as plain maps and lists. */
public final class Inventory {
    private Inventory() {}

    /** By bean name. It creates no bean. */
    public static Map<String, Object> of(WovenContext context, ConfigurableListableBeanFactory beanFactory) {
        Map<String, Object> beans = new TreeMap<>();
        for (String name : beanFactory.getBeanDefinitionNames()) {
            Class<?> type = Verification.classOf(beanFactory, name);
            List<Map<String, Object>> methods = type == null ? List.of() : methodsOf(context, type);
            if (type != null && !methods.isEmpty()) {
                beans.put(name, Map.of("class", type.getName(), "methods", methods));
            }
        }
        return beans;
    }

    private static List<Map<String, Object>> methodsOf(WovenContext context, Class<?> type) {
        List<Map<String, Object>> methods = new ArrayList<>();
        Method[] all = PlainPackages.contain(type.getName().replace('.', '/')) ? new Method[0] : declaredIn(type);
        for (Method method :
                Stream.of(all).sorted(Comparator.comparing(Reports::name)).toList()) {
            TransactionAttribute attribute = context.annotations().getTransactionAttribute(method, type);
            WovenMethod woven = WovenClass.find(method);
            boolean reachable = woven != null
                    || Declarations.isOnMethod(method)
                    || (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0;
            if ((attribute != null && reachable) || (woven != null && woven.isSelected())) {
                methods.add(describe(context, type, method, attribute, woven != null));
            }
        }
        return methods;
    }

    private static Map<String, Object> describe(
            WovenContext context,
            Class<?> type,
            Method method,
            @Nullable TransactionAttribute attribute,
            boolean woven) {
        Tally.Name name = new Tally.Name(
                type.getName(), method.getName(), context.settings().observes(type));
        Tally tally = context.tallies().find(name);
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.put("method", Reports.name(method).replaceFirst(".*#", ""));
        entry.put("attribute", Objects.toString(attribute, "none"));
        entry.put("woven", woven);
        entry.put("state", !woven ? "unwoven" : context.settings().enabled() ? name.state() : "disabled");
        entry.put(
                "counts",
                tally == null
                        ? Map.of()
                        : tally.outcomes().stream().collect(Collectors.toMap(Outcome::id, tally::count)));
        return entry;
    }

    private static Method[] declaredIn(Class<?> type) {
        try {
            return ReflectionUtils.getUniqueDeclaredMethods(type, ReflectionUtils.USER_DECLARED_METHODS);
        } catch (IllegalStateException optionalDependency) {
            return new Method[0];
        }
    }
}
