package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.program.Aspects;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What applies to one method, and how each known call reaches it. */
public final class Explanation {
    private static final Map<String, String> DEFAULTS = new TreeMap<>(Map.of(
            "propagation",
            "REQUIRED",
            "readOnly",
            "false",
            "isolation",
            "DEFAULT",
            "timeout",
            "none",
            "transactionManager",
            "the default one"));

    private final Analysis analysis;
    private final StringBuilder text = new StringBuilder();

    private Explanation(Analysis analysis) {
        this.analysis = analysis;
    }

    /** The name is such as {@code com.acme.Orders#place}, with or without a parameter list. */
    public static String of(Analysis analysis, String name) {
        Explanation explanation = new Explanation(analysis);
        explanation.find(name).forEach(explanation::explain);
        return explanation.text.toString();
    }

    private List<Member> find(String name) {
        String[] parts = name.replace(" ", "").split("[#(]", -1);
        Program program = analysis.program();
        ClassSummary type = program.classes().stream()
                .filter(each -> each.displayName().replace('$', '.').equals(parts[0].replace('$', '.')))
                .findFirst()
                .orElse(null);
        if (type == null || parts.length < 2) {
            throw new BadInputException(
                    name,
                    parts.length < 2 ? "names no method" : "names no class among those given",
                    "Write it as com.acme.Orders#place");
        }
        List<Member> all = Stream.concat(Stream.of(type), program.supertypes(type).stream())
                .flatMap(each -> program.members(each).stream())
                .filter(member -> member.method().isSourceMethod())
                .toList();
        List<Member> named = all.stream()
                .filter(member -> member.name().equals(parts[1])
                        && (parts.length == 2
                                || member.toString().replace(" ", "").endsWith("(" + parts[2])))
                .toList();
        if (named.isEmpty()) {
            throw new BadInputException(
                    name,
                    "is not a method of that class",
                    "It has "
                            + all.stream().map(Member::name).distinct().sorted().collect(Collectors.joining(", ")));
        }
        return named.stream()
                .filter(member -> named.stream()
                        .noneMatch(other -> program.overridden(other).contains(member)))
                .toList();
    }

    private void explain(Member member) {
        Program program = analysis.program();
        Attribute attribute = analysis.attributes().of(member);
        line(member + "  (" + program.locate(member) + ")");
        if (attribute == null) {
            line("  Not transactional: it runs in whatever its caller has open.");
        } else {
            line("  Declared: " + attribute.declaration() + " on " + (attribute.onClass() ? "the class " : "")
                    + attribute.origin());
            Map<String, Object> effective = new TreeMap<>(DEFAULTS);
            effective.putAll(attribute.values());
            effective.forEach((key, value) -> line("    " + key + " = " + Names.ofClass(value.toString())));
            line("    otherwise rolls back for "
                    + (analysis.platform().rollbackOnAll() ? "every exception" : "RuntimeException and Error"));
            String unreachable = analysis.whyUnreachable(member);
            line("  Proxy: "
                    + (unreachable == null ? "can intercept it" : "cannot intercept it, since it is " + unreachable));
            line("  Woven: " + (program.isWoven(member) ? "yes" : "no"));
        }
        List<String> advice = Stream.concat(
                        analysis.roles().adviceOn(member).stream(), new Aspects(program).matching(member).stream())
                .toList();
        boolean selected = program.isSelected(member);
        if (!advice.isEmpty()) {
            line("  Other advice: " + String.join(", ", advice));
            line(
                    selected
                            ? "    Once woven, a call within the bean gets it too: @InterceptSelfCalls selects the method."
                            : "    A call within the bean skips it, but for aspects around a new transaction. @InterceptSelfCalls would change that.");
        }
        List<Call> calls = analysis.calls().callsOf(member);
        line(calls.isEmpty() ? "  No call in sight." : "  Calls:");
        for (Call call : calls) {
            line("    " + program.locate(call.caller().owner(), call.line()) + " in "
                    + call.caller().shortName()
                    + (attribute == null && advice.isEmpty() ? "" : ": " + route(call, member)));
            analysis.contexts().at(call).stream()
                    .map(context ->
                            "      " + (context.open() == null ? "no transaction is open" : "a transaction is open")
                                    + " from " + context.entry().member().shortName() + ", "
                                    + context.entry().reason())
                    .distinct()
                    .forEach(this::line);
        }
        line("");
    }

    private String route(Call call, Member member) {
        Origin receiver = call.receiver();
        if (call.continuesOverride()) {
            return "a super call, part of its override's";
        }
        if (receiver != null && analysis.receivers().madeWithNew(receiver) != null) {
            return "on an object made with new, so the annotation is ignored";
        }
        if (analysis.whyUnreachable(member) == null
                && analysis.missingProxy(call, member).isEmpty()) {
            return "through the proxy";
        }
        return "misses the proxy, "
                + (analysis.program().isWoven(member)
                        ? "and the woven method applies the annotation"
                        : "so the annotation is ignored");
    }

    private void line(String line) {
        text.append(line).append('\n');
    }
}
