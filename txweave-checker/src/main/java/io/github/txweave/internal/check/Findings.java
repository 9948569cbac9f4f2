package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.Usage;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Location;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Collects findings, and keeps the most serious one for each rule and place. */
final class Findings {
    static final String UNUSED = " Nothing in the application is seen to run this code.";

    private final Program program;
    private final Usage usage;
    private final Map<List<Object>, Finding> byPlace = new LinkedHashMap<>();

    Findings(Program program, Usage usage) {
        this.program = program;
        this.usage = usage;
    }

    /** Starts a finding at a method's declaration. */
    Draft about(Rule rule, Member member, Attribute attribute) {
        return attribute.isInCode()
                ? about(rule, member, member.shortName() + " begins a transaction in code")
                : about(
                        rule,
                        member,
                        member.shortName() + " is " + attribute.declaration()
                                + (attribute.origin().equals(member.toString()) ? "" : ", from " + attribute.origin()));
    }

    Draft about(Rule rule, Member member, String declared) {
        return new Draft(rule, member, declared);
    }

    List<Finding> sorted() {
        // Two clauses around one call are one finding.
        Map<List<Object>, Finding> distinct = new LinkedHashMap<>();
        byPlace.values().stream()
                .sorted(Finding.ORDER)
                .forEach(finding ->
                        distinct.merge(List.of(finding.key(), finding.location()), finding, Finding::mergedWith));
        return List.copyOf(distinct.values());
    }

    /** A finding in the making. */
    final class Draft {
        private final Rule rule;
        private final Member member;
        private final String declared;
        private final SortedSet<String> keys = new TreeSet<>();
        private Location location;
        /** The method that has to run for it to matter. Null if it matters whatever runs. */
        private @Nullable Member runs;

        private String subject;
        private Object place;
        private List<Finding.Step> path = List.of();
        private Verdict verdict = Verdict.UNRELATED;

        private Draft(Rule rule, Member member, String declared) {
            this.rule = rule;
            this.member = member;
            this.runs = member;
            this.declared = declared;
            this.location = program.locate(member);
            this.subject = member.stableName();
            this.place = subject;
        }

        /** Moves it to a call of the method, unless that is in a library. All that the call may run share the place. */
        Draft at(Call call) {
            runs = call.caller();
            subject = call.caller().stableName() + " -> " + subject;
            boolean own = program.isOwn(call.caller().owner());
            place = own ? call.caller().stableName() + " " + call.name() + call.descriptor() : subject;
            location = own ? program.locate(call.caller().owner(), call.line()) : location;
            return this;
        }

        /** Makes it a finding about the calling method, however that is reached. */
        Draft about(Call call) {
            runs = call.caller();
            subject = call.caller().stableName();
            location = program.locate(call.caller().owner(), call.line());
            place = List.of(subject, location);
            return this;
        }

        /** Makes it the one finding for a catch clause around the call. */
        Draft at(Call call, TryCatchBlockNode clause) {
            about(call);
            place = List.of(call.caller(), call.body().start(clause));
            return this;
        }

        /** Shows it at a call in the method, which still has one such finding at most. */
        Draft shownAt(Call call) {
            location = program.locate(call.caller().owner(), call.line());
            return this;
        }

        Draft at(Location other) {
            location = other;
            return this;
        }

        /** Makes it one finding for all the methods that lead to its location. */
        Draft shared() {
            place = location.line() > 0 ? location : place;
            return this;
        }

        /** Makes it one finding for the whole class. */
        Draft forClass() {
            return called(member.owner().displayName());
        }

        /** Makes it the one finding of its rule. */
        Draft forApplication() {
            return called("application");
        }

        private Draft called(String name) {
            runs = null;
            subject = name;
            place = name;
            return this;
        }

        /** Adds a key under which a baseline may have it. */
        Draft alsoKnownAs(Rule other, String otherSubject) {
            keys.add(other.id() + " " + otherSubject);
            return this;
        }

        Draft in(Context context) {
            path = Finding.Step.of(program, context);
            return this;
        }

        Draft weaving(Verdict given) {
            verdict = given;
            return this;
        }

        void report(Level level, String happens, String remedy) {
            keys.add(rule.id() + " " + subject);
            boolean unused = level != Level.NOTE && runs != null && usage.isUnused(runs);
            Finding finding = new Finding(
                    rule,
                    unused ? Level.NOTE : level,
                    location,
                    subject,
                    keys,
                    member.owner().name(),
                    declared,
                    unused ? happens + UNUSED : happens,
                    path,
                    remedy,
                    verdict);
            byPlace.merge(List.of(rule, place), finding, Finding::mergedWith);
        }
    }
}
