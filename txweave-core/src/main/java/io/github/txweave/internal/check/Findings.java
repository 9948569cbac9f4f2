package io.github.txweave.internal.check;

import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Location;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;

/** Collects findings, and keeps the most serious for each rule and member. */
final class Findings {
    private final Program program;
    private final Map<String, Finding> byKey = new HashMap<>();

    Findings(Program program) {
        this.program = program;
    }

    /** Starts a finding at a method's declaration. */
    Draft about(Rule rule, Member member, Attribute attribute) {
        return new Draft(rule, member, attribute);
    }

    List<Finding> sorted() {
        return byKey.values().stream().sorted(Finding.ORDER).toList();
    }

    /** A finding in the making. */
    final class Draft {
        private final Rule rule;
        private final Member member;
        private final String declared;
        private Location location;
        private String subject;
        private List<Finding.Step> path = List.of();
        private boolean fixedByWeaving;

        private Draft(Rule rule, Member member, Attribute attribute) {
            this.rule = rule;
            this.member = member;
            this.declared = member.shortName() + " is " + attribute.declaration()
                    + (attribute.origin().equals(member.toString()) ? "" : ", from " + attribute.origin());
            this.location = program.locate(member);
            this.subject = member.stableName();
        }

        /** Moves it to a call of the method, unless that is in a library. */
        Draft at(Call call) {
            subject = call.caller().stableName() + " -> " + subject;
            return program.isOwn(call.caller().owner())
                    ? at(program.locate(call.caller().owner(), call.line()))
                    : this;
        }

        Draft at(Location other) {
            location = other;
            return this;
        }

        /** Makes it one finding for the whole class. */
        Draft forClass() {
            subject = member.owner().displayName();
            return this;
        }

        /** Makes it the one finding of its rule. */
        Draft forApplication() {
            subject = "application";
            return this;
        }

        Draft in(Context context) {
            path = Finding.Step.of(program, context);
            return this;
        }

        Draft fixedByWeaving(boolean fixed) {
            fixedByWeaving = fixed;
            return this;
        }

        /** Nothing is reported that weaving has fixed already. */
        void report(Level level, String happens, String remedy) {
            if (!fixedByWeaving || !program.isWoven(member)) {
                Finding finding = new Finding(
                        rule,
                        level,
                        location,
                        subject,
                        member.owner().name(),
                        declared,
                        happens,
                        path,
                        remedy,
                        fixedByWeaving);
                byKey.merge(finding.key(), finding, BinaryOperator.minBy(Finding.ORDER));
            }
        }
    }
}
