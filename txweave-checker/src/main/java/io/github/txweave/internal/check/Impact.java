package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Change;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.Miss;
import io.github.txweave.internal.flow.Misses;
import io.github.txweave.internal.program.Aspects;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Location;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/**
 * A call that behaves differently once its callee is woven.
 *
 * @param aspects the other advice that the call gains
 */
public record Impact(
        Kind kind,
        Location location,
        String callee,
        String declaration,
        List<String> aspects,
        List<Finding.Step> path) {
    private static final Kind RECURSION = new Kind(
            Hazard.values().length,
            true,
            "is recursive",
            "Each level takes ten stack frames, and a connection of its own if it is REQUIRES_NEW.",
            "If it can go hundreds of levels deep, annotate only the method that starts the recursion.");

    private static final Kind WHOLE_ADVICE = new Kind(
            -1,
            true,
            "gains all of its bean's advice",
            "@InterceptSelfCalls selects it, so it behaves as a call through the proxy.",
            "Check that the caller may pass its security, and does not need an @Async method to have finished.");

    /** The risky ones first. Within a kind, in source order. It makes no difference whether the classes are woven yet. */
    public static List<Impact> of(Analysis analysis) {
        Program program = analysis.program();
        Misses misses = new Misses(analysis);
        Hazards hazards = new Hazards(analysis);
        Aspects aspects = new Aspects(program);
        Map<List<Object>, Impact> found = new LinkedHashMap<>();
        Stream<Miss> all = analysis.transactionalClasses().stream()
                .flatMap(type -> analysis.transactionalMethods(type).stream())
                .filter(analysis::canBeWoven)
                .flatMap(member -> misses.of(member).stream());
        all.filter(miss -> miss.cause() != Miss.Cause.UNMANAGED).forEach(miss -> {
            for (Context context : miss.contexts()) {
                Change change = Change.of(miss.attribute(), context);
                for (Kind kind :
                        isInOwnConstructor(context, miss) ? List.<Kind>of() : kindsOf(miss, context, change, hazards)) {
                    List<Finding.Step> path = Finding.Step.of(program, context);
                    Location location = path.get(path.size() - 1).location();
                    boolean getsAspects = (change == Change.GAINS_TRANSACTION || change == Change.SECOND_CONNECTION)
                            && !miss.member().is(Opcodes.ACC_STATIC)
                            && context.entry().kind() != Context.Kind.CALLBACK;
                    found.putIfAbsent(
                            List.of(kind, location, miss.member().name()),
                            new Impact(
                                    kind,
                                    location,
                                    miss.member().toString(),
                                    miss.attribute().declaration(),
                                    getsAspects ? aspects.matching(miss.member()) : List.of(),
                                    path));
                }
            }
        });
        for (ClassSummary type : program.classes()) {
            program.members(type).stream()
                    .filter(member -> member.hasCode() && !member.is(Opcodes.ACC_STATIC) && program.isSelected(member))
                    .flatMap(member -> ofSelected(analysis, aspects, member))
                    .forEach(impact ->
                            found.putIfAbsent(List.of(impact.kind(), impact.location(), impact.callee()), impact));
        }
        return found.values().stream()
                .sorted(Comparator.comparing((Impact impact) -> impact.kind().rank())
                        .thenComparing(Impact::location))
                .toList();
    }

    private static Stream<Impact> ofSelected(Analysis analysis, Aspects aspects, Member member) {
        List<String> gained = Stream.concat(
                        analysis.roles().adviceOn(member).stream(), aspects.matching(member).stream())
                .toList();
        return analysis.calls().callsOf(member).stream()
                .flatMap(call -> analysis.missingProxy(call, member).stream().limit(gained.isEmpty() ? 0 : 1))
                .map(context -> Finding.Step.of(analysis.program(), context))
                .map(path -> new Impact(
                        WHOLE_ADVICE,
                        path.get(path.size() - 1).location(),
                        member.toString(),
                        "selected",
                        gained,
                        path));
    }

    @SuppressWarnings("EnumOrdinal") // Both enums are in the order of the report.
    private static List<Kind> kindsOf(Miss miss, Context context, @Nullable Change change, Hazards hazards) {
        List<Kind> kinds = new ArrayList<>();
        for (Hazard hazard : change == null ? List.<Hazard>of() : hazards.of(miss, context)) {
            kinds.add(new Kind(hazard.ordinal(), true, hazard.title(), hazard.reason(), hazard.remedy()));
        }
        if (kinds.isEmpty() && change != null) {
            kinds.add(new Kind(
                    RECURSION.rank() + 1 + change.ordinal(),
                    false,
                    change.whenWoven(),
                    "Today it " + change.today() + ".",
                    change.advice()));
        }
        if (context.entry().member().equals(miss.member())
                && !context.path().isEmpty()
                && !context.isUnder(miss.attribute())) {
            kinds.add(RECURSION);
        }
        return kinds;
    }

    private static boolean isInOwnConstructor(Context context, Miss miss) {
        return context.entry().kind() == Context.Kind.CONSTRUCTOR
                && !miss.member().is(Opcodes.ACC_STATIC)
                && context.path().stream().allMatch(Call::isOnThis);
    }

    /**
     * A sort of change.
     *
     * @param risky whether it needs a look before weaving
     */
    public record Kind(int rank, boolean risky, String title, String reason, String remedy) {}
}
