package io.github.txweave.internal.verify;

import io.github.txweave.internal.advice.Coverage;
import io.github.txweave.internal.format.SelectedMethods;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.log.Reports;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.springframework.core.KotlinDetector;

/** Finds the methods that {@code @InterceptSelfCalls} selects and that no weaver has seen. */
final class UnwovenSelections {
    private UnwovenSelections() {}

    /** A description of each, by the class that declares it. */
    static Map<Class<?>, List<String>> in(Collection<Class<?>> beanClasses) {
        return beanClasses.stream()
                .flatMap(beanClass -> Suspects.relevantHierarchy(beanClass).stream())
                .distinct()
                .flatMap(type -> SelectedMethods.of(type).stream())
                .filter(method -> WovenClass.find(method) == null
                        && !Modifier.isNative(method.getModifiers())
                        && !KotlinDetector.isSuspendingFunction(method)
                        && !Coverage.isKotlinOverload(method))
                .collect(Collectors.groupingBy(
                        Method::getDeclaringClass,
                        LinkedHashMap::new,
                        Collectors.mapping(
                                method -> Reports.name(method)
                                        + " is selected by @InterceptSelfCalls, and a call within the bean skips its advice. After a change to package-info.java, rebuild the whole module.",
                                Collectors.toList())));
    }
}
