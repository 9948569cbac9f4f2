package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Change;
import io.github.txweave.internal.flow.Commits;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Failures;
import io.github.txweave.internal.flow.Miss;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Propagation;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Judges how much a missed proxy matters, and what weaving would do about it. The rules for missed proxies share it. */
final class Losses {
    static final String WEAVE_OR = "Weave the class with txweave, or ";

    private final Analysis analysis;
    private final Findings findings;
    private final Hazards hazards;
    private final Commits commits;

    Losses(Analysis analysis, Findings findings) {
        this.analysis = analysis;
        this.findings = findings;
        this.hazards = new Hazards(analysis);
        this.commits = new Commits(analysis);
    }

    Findings.Draft draft(Rule rule, Miss miss) {
        Findings.Draft draft = findings.about(rule, miss.member(), miss.attribute());
        return miss.call() == null ? draft : draft.at(miss.call());
    }

    /** {@code cause} is a sentence without its end. {@code most} is the highest level to give it. */
    void report(Findings.Draft draft, Miss miss, Level most, String cause, String remedy) {

        Verdict verdict = whyWeavingCannotHelp(miss);
        Context worst = Collections.min(miss.contexts(), Comparator.comparing(context -> level(miss, context)));
        Level level =
                level(miss, worst).atMost(analysis.program().isOwn(miss.member().owner()) ? most : Level.WARNING);
        String happens = cause + outcome(miss, worst, level);
        if (verdict != null) {
            draft.in(worst)
                    .weaving(verdict)
                    .report(level, happens, remedy.startsWith(WEAVE_OR) ? withoutWeaving(remedy) : remedy);
            return;
        }
        SortedMap<Hazard, Context> found = new TreeMap<>();
        miss.contexts()
                .forEach(context -> hazards.of(miss, context).forEach(hazard -> found.putIfAbsent(hazard, context)));
        Hazard hazard = found.isEmpty() ? null : found.firstKey();
        if (hazard == null && !analysis.program().isWoven(miss.member())) {
            draft.in(worst).weaving(Verdict.FIXES).report(level, happens, remedy);
        } else if (hazard != null && !analysis.program().isWoven(miss.member())) {
            boolean forHazard = hazard.breaks() && level == Level.NOTE;
            draft.in(forHazard ? requireNonNull(found.get(hazard)) : worst)
                    .weaving(hazard.verdict())
                    .report(
                            forHazard ? Level.WARNING : level,
                            forHazard ? cause + ". That works today." : happens,
                            hazard.remedy() + " Then weave the class.");
        } else if (hazard == Hazard.OWN_LOCK || hazard == Hazard.LAZY_RESULT || hazard == Hazard.SAVEPOINT_UNDER_JPA) {
            // Once the class is woven, other rules find the rest.
            draft.in(requireNonNull(found.get(hazard)))
                    .weaving(hazard.verdict())
                    .report(Level.WARNING, "The class is woven, so the call " + hazard.title() + ".", hazard.remedy());
        }
    }

    /** Null when the call would get its transaction. */
    private @Nullable Verdict whyWeavingCannotHelp(Miss miss) {
        if (!miss.cause().isCuredByWeaving()) {
            return Verdict.doesNotFix("Woven or not, an object has transactions only once it is a bean.");
        }
        if (!analysis.canBeWoven(miss.member())) {
            return Verdict.doesNotFix("Native methods and suspend functions cannot be woven.");
        }
        return analysis.program().isOwn(miss.member().owner())
                        || analysis.program().isWoven(miss.member())
                ? null
                : Verdict.doesNotFix(
                        "The method is outside the classes given, and a build weaves only its own. txweave-agent weaves libraries too.");
    }

    private static String withoutWeaving(String remedy) {
        String rest = remedy.substring(WEAVE_OR.length());
        return Character.toUpperCase(rest.charAt(0)) + rest.substring(1);
    }

    private String outcome(Miss miss, Context context, Level level) {
        Change change = Change.of(miss.attribute(), context);
        if (level != Level.NOTE && change != null) {
            return change == Change.GAINS_TRANSACTION && context.open() != null
                    ? ", so it runs in a transaction of a different manager."
                    : ", so it " + change.today() + ".";
        }
        if (context.entry().kind() == Context.Kind.UNKNOWN) {
            return ". Which transaction is open then is not known.";
        }
        if (change != null && analysis.usage().isUnused(context.entry().member())) {
            return "." + Findings.UNUSED;
        }
        if (isAtomicAnyway(miss, change)) {
            return ". Its one write is atomic by itself, so that makes little difference.";
        }
        if (isRepeatableBatch(miss, change)) {
            return ". A failure leaves part of the batch done, and it can be run again.";
        }
        return change != null && isHarmless(miss)
                ? ". It is not seen to write, so that makes little difference."
                : ". On the paths in sight, that makes no difference.";
    }

    private Level level(Miss miss, Context context) {
        Attribute attribute = miss.attribute();
        Change change = Change.of(attribute, context);
        if (change == null || context.entry().kind() == Context.Kind.UNKNOWN || isDelegatingOverload(miss, context)) {
            return Level.NOTE;
        }
        if (change == Change.CAN_DOOM) {
            return commitsInstead(miss, context) ? Level.WARNING : Level.NOTE;
        }
        if (((change != Change.CAN_THROW || attribute.onClass()) && isHarmless(miss))
                || isAtomicAnyway(miss, change)
                || isRepeatableBatch(miss, change)
                || analysis.usage().isUnused(context.entry().member())) {
            return Level.NOTE;
        }
        boolean losesWrites =
                change != Change.CAN_THROW && attribute.propagation().begins() && !attribute.readOnly();
        return losesWrites && !context.doubtful() ? Level.ERROR : Level.WARNING;
    }

    /** Whether the method does as well without a transaction of its own. */
    private boolean isHarmless(Miss miss) {
        Member member = miss.member();
        Attribute attribute = miss.attribute();
        Set<Effect> effects = analysis.effects().of(member);
        if (attribute.onClass() && !Effect.touchData(effects)) {
            return !findsFieldsNull(miss);
        }
        // An empty method is annotated for what will be put in it.
        boolean empty =
                !member.hasCode() || analysis.calls().body(member).calls().isEmpty();
        return !empty
                && attribute.isolation() == null
                && !findsFieldsNull(miss)
                && !effects.contains(Effect.WRITES)
                && !Effect.needTransaction(effects)
                && !Effect.mayWrite(
                        DataCalls.saysItReads(member, attribute)
                                ? analysis.effects().atFirstHand(member)
                                : effects);
    }

    private boolean isAtomicAnyway(Miss miss, @Nullable Change change) {
        return change == Change.GAINS_TRANSACTION
                && !miss.attribute().readOnly()
                && miss.attribute().isolation() == null
                && !findsFieldsNull(miss)
                && analysis.program().isOwn(miss.member().owner())
                && commits.isOneStep(miss.member());
    }

    /** Half of a library's batch of inserts cannot be run again without duplicates. Half of its updates can. */
    private boolean isRepeatableBatch(Miss miss, @Nullable Change change) {
        return change == Change.GAINS_TRANSACTION
                && !analysis.program().isOwn(miss.member().owner())
                && miss.member().name().matches("(update|remove|delete)(Batch)?ByIds?");
    }

    private boolean findsFieldsNull(Miss miss) {
        return miss.cause() == Miss.Cause.UNREACHABLE && NullFieldOnProxyRule.failsOnProxy(analysis, miss.member());
    }

    /** Whether an exception that the method rolls back for gets as far as a caller's boundary that commits for it. */
    private boolean commitsInstead(Miss miss, Context context) {
        Failures failures = analysis.failures();
        return failures.checked(miss.member()).stream()
                .anyMatch(thrown -> failures.rollsBack(miss.attribute(), thrown)
                        && !failures.rollsBack(requireNonNull(context.open()), thrown)
                        && context.path().stream()
                                .allMatch(call -> failures.leaves(call.body(), call.index(), thrown)));
    }

    /**
     * An overload that only passes the call on has just opened the very transaction that the method declares. Or, for
     * MANDATORY, it is as much in need of a caller's transaction as the method is.
     */
    private static boolean isDelegatingOverload(Miss miss, Context context) {
        Member entry = context.entry().member();
        Attribute open = context.open();
        return entry.name().equals(miss.member().name())
                && !entry.equals(miss.member())
                && context.path().size() == 1
                && (open == null
                        ? miss.attribute().propagation() == Propagation.MANDATORY
                        : open.values().equals(miss.attribute().values()));
    }
}
