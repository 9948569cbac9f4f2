package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Change;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Location;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;

/** A call that behaves differently once its callee is woven. */
public record Impact(Change change, Location location, String callee, String declaration, List<Finding.Step> path) {
    /** Grouped by the kind of change, then in source order. */
    public static List<Impact> of(Analysis analysis) {
        Program program = analysis.program();
        Map<List<Object>, Impact> found = new LinkedHashMap<>();
        for (ClassSummary type : analysis.transactionalClasses()) {
            for (Member member : analysis.transactionalMethods(type)) {
                Attribute attribute = requireNonNull(analysis.attributes().of(member));
                boolean newlyWoven = analysis.canBeWoven(member) && !program.isWoven(member);
                for (Context context : newlyWoven ? analysis.unadvisedEntries(member) : List.<Context>of()) {
                    Change change = Change.of(attribute, context);
                    if (change != null && !isInOwnConstructor(context, member)) {
                        List<Finding.Step> path = Finding.Step.of(program, context);
                        Location location = path.get(path.size() - 1).location();
                        found.putIfAbsent(
                                List.of(change, location, member),
                                new Impact(change, location, member.toString(), attribute.declaration(), path));
                    }
                }
            }
        }
        return found.values().stream()
                .sorted(Comparator.comparing(Impact::change).thenComparing(Impact::location))
                .toList();
    }

    private static boolean isInOwnConstructor(Context context, Member member) {
        return context.entry().kind() == Context.Kind.CONSTRUCTOR
                && !member.is(Opcodes.ACC_STATIC)
                && context.path().stream().allMatch(Call::isOnThis);
    }
}
