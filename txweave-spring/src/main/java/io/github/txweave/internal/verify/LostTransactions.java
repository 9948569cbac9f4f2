package io.github.txweave.internal.verify;

import io.github.txweave.internal.check.Checker;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.check.Rule;
import io.github.txweave.internal.check.Verdict;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSource;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Progress;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Runs the checker on a context's bean classes. A class of its own, so that ASM is loaded only when it is needed. */
final class LostTransactions {
    private LostTransactions() {}

    /** A description of each wanted error that weaving would fix, by the name of the class to weave. */
    static Map<String, List<String>> in(
            Collection<Class<?>> beanClasses, ClassLoader loader, boolean finalClassesOnly) {
        Set<String> names = new TreeSet<>();
        for (Class<?> beanClass : beanClasses) {
            for (Class<?> type : Suspects.relevantHierarchy(beanClass)) {
                addWithInnerClasses(type, names);
            }
        }
        ClassSource source = ClassSource.of(loader);
        Analysis analysis = Analysis.of(new Program(names, new ClassIndex(source), source), null, Progress.NONE);
        return Checker.checkReach(analysis).stream()
                .filter(finding -> finding.level() == Level.ERROR
                        && finding.verdict().kind() != Verdict.Kind.DOES_NOT_FIX
                        && (finding.rule() == Rule.FINAL_CLASS) == finalClassesOnly)
                .collect(Collectors.groupingBy(
                        finding -> Names.ofClass(finding.owner()),
                        TreeMap::new,
                        Collectors.mapping(
                                finding -> finding.location() + ": " + finding.declared() + ". " + finding.happens(),
                                Collectors.toList())));
    }

    /** Anonymous classes hold some of the calls. Static nested ones may be beans of other contexts. */
    private static void addWithInnerClasses(Class<?> type, Set<String> names) {
        names.add(type.getName().replace('.', '/'));
        for (Class<?> member : type.getNestMembers()) {
            if (member.getName().startsWith(type.getName() + "$") && !Modifier.isStatic(member.getModifiers())) {
                names.add(member.getName().replace('.', '/'));
            }
        }
    }
}
