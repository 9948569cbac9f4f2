package io.github.txweave.internal.report;

import io.github.txweave.internal.check.Finding;
import io.github.txweave.internal.check.Level;
import io.github.txweave.internal.check.Rule;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * What a check found.
 *
 * @param scope what was read, as a sentence
 * @param findings those not in the baseline, notes included
 * @param baselined how many the baseline hid
 * @param stale the baseline's entries that no longer occur
 */
public record CheckResult(
        Analysis analysis,
        String scope,
        SourcePaths sources,
        List<Finding> findings,
        int baselined,
        List<String> stale) {
    private static final int MISSING_SHOWN = 5;

    static CheckResult of(
            Analysis analysis,
            String scope,
            SourcePaths sources,
            List<Finding> all,
            Set<String> baseline,
            Predicate<String> isForeign) {
        Set<String> keys =
                all.stream().flatMap(finding -> finding.keys().stream()).collect(Collectors.toSet());
        Set<String> hidden = baseline.stream().map(Baseline::current).collect(Collectors.toSet());
        List<Finding> fresh = all.stream()
                .filter(finding -> Collections.disjoint(finding.keys(), hidden))
                .toList();
        return new CheckResult(
                analysis,
                scope,
                sources,
                fresh,
                all.size() - fresh.size(),
                baseline.stream()
                        .filter(key -> !keys.contains(Baseline.current(key)) && !isForeign.test(key))
                        .sorted()
                        .toList());
    }

    /** For each rule that has any at the level or above, its number of findings at each level. */
    SortedMap<Rule, Map<Level, Long>> countsByRule(Level least) {
        return atLeast(least).stream()
                .collect(Collectors.groupingBy(
                        Finding::rule,
                        TreeMap::new,
                        Collectors.groupingBy(Finding::level, TreeMap::new, Collectors.counting())));
    }

    public CheckResult only(Predicate<Finding> wanted) {
        return new CheckResult(
                analysis, scope, sources, findings.stream().filter(wanted).toList(), baselined, stale);
    }

    public List<Finding> atLeast(Level level) {
        return findings.stream()
                .filter(finding -> finding.level().isAtLeast(level))
                .toList();
    }

    /** The closing lines of every report. */
    public List<String> summary() {
        List<String> lines = new ArrayList<>();
        lines.add(count(Level.ERROR) + ", " + count(Level.WARNING) + " and " + count(Level.NOTE) + " in "
                + Names.count(analysis.program().classes().size(), "class", "classes") + " ("
                + analysis.platform().describe() + ").");
        lines.add(scope);
        if (baselined > 0 || !stale.isEmpty()) {
            lines.add("The baseline hides " + baselined
                    + (stale.isEmpty()
                            ? "."
                            : ", and has " + stale.size()
                                    + " that are no longer reported: write it again to drop them."));
        }
        SortedSet<String> missing = analysis.program().missing();
        if (!missing.isEmpty()) {
            lines.add("Missing from the class path, which can hide transactions and callers: "
                    + missing.stream().limit(MISSING_SHOWN).map(Names::ofClass).collect(Collectors.joining(", "))
                    + (missing.size() > MISSING_SHOWN ? " and " + (missing.size() - MISSING_SHOWN) + " more." : "."));
        }
        return lines;
    }

    private String count(Level level) {
        return Names.count(
                (int) findings.stream()
                        .filter(finding -> finding.level() == level)
                        .count(),
                level.toString(),
                level + "s");
    }
}
