package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.List;
import java.util.Objects;

/** A call that joins a transaction gets that one's isolation level, and Spring says nothing of its own. */
record IgnoredSettingRule(Analysis analysis, Findings findings) {
    private static final List<String> LEVELS =
            List.of("READ_UNCOMMITTED", "READ_COMMITTED", "REPEATABLE_READ", "SERIALIZABLE");

    void check(Member member, Attribute attribute) {
        String wanted = attribute.isolation();
        if (wanted == null || attribute.propagation().leaves()) {
            return;
        }
        for (Call call : analysis.calls().callsOf(member)) {
            for (Context context :
                    call.continuesOverride() || !analysis.callees().runsDuring(call, member)
                            ? List.<Context>of()
                            : analysis.contexts().at(call)) {
                Attribute open = context.open();
                if (open != null
                        && !open.isInCode()
                        && !open.differsInManager(attribute)
                        && !wanted.equals(open.isolation())
                        && !alwaysJoinsAt(wanted, context)) {
                    findings.about(Rule.IGNORED_SETTING, member, attribute)
                            .at(call)
                            .in(context)
                            .weaving(Verdict.doesNotFix(
                                    "A call that joins gets the open transaction's level, woven or not."))
                            .report(
                                    getsEnough(wanted, open)
                                                    || analysis.effects()
                                                            .of(member)
                                                            .contains(Effect.LOCKS_ROWS)
                                            ? Level.NOTE
                                            : Level.WARNING,
                                    "It joins a transaction that began at "
                                            + Objects.requireNonNullElse(
                                                    open.isolation(), "the database's default level")
                                            + ", so " + wanted + " is dropped.",
                                    "Set the level where the transaction begins, or give the method REQUIRES_NEW.");
                }
            }
        }
    }

    /** Who asks for less than the default wants to see newer rows, so there a stricter level is not enough. */
    private boolean getsEnough(String wanted, Attribute open) {
        return wanted.equals("READ_UNCOMMITTED")
                || (open.isolation() == null
                        ? wanted.equals(analysis.platform().defaultIsolation())
                        : LEVELS.indexOf(open.isolation()) > LEVELS.indexOf(wanted));
    }

    /** Whether the nearest boundary only ever joins a transaction that has the level. */
    private boolean alwaysJoinsAt(String level, Context context) {
        return requireNonNull(context.open()).propagation().joins()
                && analysis.contexts().entering(context.entry().member()).stream()
                        .allMatch(outer -> outer.open() != null
                                && level.equals(outer.open().isolation()));
    }
}
