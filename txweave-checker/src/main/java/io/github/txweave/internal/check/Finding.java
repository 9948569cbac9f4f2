package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Location;
import io.github.txweave.internal.program.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * One place where an annotation does not do what it says.
 *
 * @param subject the member that it is about, with no line or lambda number: the key in a baseline
 * @param keys all the keys that hide it, among them those of the findings that it has absorbed
 * @param owner the internal name of the class that has to be woven or changed
 * @param path how the place is reached, from the entry point on
 */
public record Finding(
        Rule rule,
        Level level,
        Location location,
        String subject,
        SortedSet<String> keys,
        String owner,
        String declared,
        String happens,
        List<Step> path,
        String remedy,
        Verdict verdict) {
    static final Comparator<Finding> ORDER = Comparator.comparing(Finding::level)
            .thenComparing(Finding::location)
            .thenComparing(Finding::key);

    public String key() {
        return rule.id() + " " + subject;
    }

    /** The more serious of two findings for one place, with the more careful verdict. */
    Finding mergedWith(Finding other) {
        Finding kept = ORDER.compare(this, other) <= 0 ? this : other;
        Finding careful = verdict.kind().compareTo(other.verdict.kind()) >= 0 ? this : other;
        careful = careful.verdict.kind() == kept.verdict.kind() ? kept : careful;
        SortedSet<String> all = new TreeSet<>(keys);
        all.addAll(other.keys);
        return new Finding(
                rule,
                kept.level,
                kept.location,
                kept.subject,
                all,
                kept.owner,
                kept.declared,
                kept.happens,
                kept.path,
                careful.remedy,
                careful.verdict);
    }

    /** One line of a call path. */
    public record Step(Location location, String text) {
        static List<Step> of(Program program, Context context) {
            Context.Entry entry = context.entry();
            List<Step> steps = new ArrayList<>(List.of(
                    new Step(program.locate(entry.member()), entry.member().shortName() + ", " + entry.reason())));
            for (Call call : context.path()) {
                if (!call.name().contains("lambda$") && !call.name().startsWith("access$")) {
                    String verb = call.name().equals("<init>")
                            ? "makes a " + call.simpleOwner()
                            : "calls " + call.simpleOwner() + "#" + call.name();
                    steps.add(new Step(program.locate(call.caller().owner(), call.line()), verb));
                }
            }
            return steps;
        }
    }
}
