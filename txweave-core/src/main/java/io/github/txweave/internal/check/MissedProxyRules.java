package io.github.txweave.internal.check;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Change;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.Roles;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Propagation;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rules for calls that reach a transactional method without its proxy. */
final class MissedProxyRules {
    private static final Pattern OTHER_ADVICE = Pattern.compile(
            "org/springframework/.*/(Async|Cacheable|CachePut|CacheEvict|Caching|Retryable|ConcurrencyLimit|PreAuthorize|PostAuthorize|PreFilter|PostFilter|Secured)|(jakarta|javax)/annotation/security/(RolesAllowed|DenyAll)");
    private static final String WEAVE_OR = "Weave the class with txweave, or ";

    private final Analysis analysis;
    private final Findings findings;

    MissedProxyRules(Analysis analysis, Findings findings) {
        this.analysis = analysis;
        this.findings = findings;
    }

    void check(Member member, Attribute attribute) {
        String unreachable = analysis.whyUnreachable(member);
        boolean weavable = analysis.canBeWoven(member);
        if (!(weavable && analysis.program().isWoven(member)) && unreachable != null) {
            String remedy = weavable ? WEAVE_OR : "";
            reportWorst(
                    findings.about(weavable ? Rule.UNREACHABLE_METHOD : Rule.UNSUPPORTED_METHOD, member, attribute)
                            .fixedByWeaving(weavable),
                    member,
                    attribute,
                    analysis.contexts().entering(member),
                    "No proxy can intercept it, since it is " + unreachable,
                    capitalise(remedy + "make it public and not final or static, and call it from another bean."));
        }
        Context.Entry callback = analysis.roles().callback(member);
        if (callback != null && !attribute.onClass()) {
            reportWorst(
                    findings.about(Rule.LIFECYCLE_CALLBACK, member, attribute).fixedByWeaving(weavable),
                    member,
                    attribute,
                    List.of(new Context(callback, null, List.of(), false)),
                    "The container calls it on the bean itself, not on its proxy",
                    WEAVE_OR + "do the work on ContextRefreshedEvent.");
        }
        for (Call call : analysis.calls().callsOf(member)) {
            List<Context> contexts = analysis.missingProxy(call);
            if (contexts.isEmpty()) {
                checkUnmanaged(call, member, attribute);
            } else {
                checkSelfCall(call, member, attribute, contexts, unreachable != null);
                checkOtherAdvice(call, member, attribute, contexts.get(0));
            }
        }
    }

    private void checkSelfCall(Call call, Member member, Attribute attribute, List<Context> all, boolean unreachable) {
        boolean weavable = analysis.canBeWoven(member);
        Map<Context.Kind, List<Context>> byKind = all.stream()
                .collect(Collectors.groupingBy(context -> kindFor(context, member), TreeMap::new, Collectors.toList()));
        byKind.forEach((kind, contexts) -> {
            if (kind == Context.Kind.CONSTRUCTOR) {
                reportWorst(
                        findings.about(Rule.LIFECYCLE_CALLBACK, member, attribute)
                                .at(call),
                        member,
                        attribute,
                        contexts,
                        "An object in its constructor is not a bean yet",
                        "Move the call to a @PostConstruct method and weave the class, or to a ContextRefreshedEvent listener.");
            } else if (kind == Context.Kind.CALLBACK) {
                reportWorst(
                        findings.about(Rule.LIFECYCLE_CALLBACK, member, attribute)
                                .at(call)
                                .fixedByWeaving(weavable),
                        member,
                        attribute,
                        contexts,
                        "A callback calls it on the bean itself, not on its proxy",
                        WEAVE_OR + "do the work on ContextRefreshedEvent.");
            } else if (!unreachable) {
                reportWorst(
                        findings.about(weavable ? Rule.SELF_CALL : Rule.UNSUPPORTED_METHOD, member, attribute)
                                .at(call)
                                .fixedByWeaving(weavable),
                        member,
                        attribute,
                        contexts,
                        "The call is made on the bean itself and misses its proxy",
                        weavable
                                ? WEAVE_OR + "move the method to another bean."
                                : "Call it from another bean, or open the transaction in code.");
            }
        });
    }

    /** Another bean's callback that comes in through the proxy is an entry point like any other. */
    private Context.Kind kindFor(Context context, Member callee) {
        Context.Kind kind = context.entry().kind();
        String entered = context.entry().member().owner().name();
        boolean sameObject =
                analysis.program().lineage(entered).contains(callee.owner().name())
                        || analysis.program().lineage(callee.owner().name()).contains(entered);
        return sameObject && (kind == Context.Kind.CALLBACK || kind == Context.Kind.CONSTRUCTOR)
                ? kind
                : Context.Kind.PLAIN;
    }

    private void checkUnmanaged(Call call, Member member, Attribute attribute) {
        Origin receiver = call.receiver();
        String made = receiver == null ? null : analysis.receivers().madeWithNew(receiver);
        if (made != null
                && analysis.program().lineage(made).contains(member.owner().name())
                && member.owner().annotations().stream().noneMatch(name -> name.endsWith("/Configurable"))
                && !(Roles.isBeanMethod(call.caller()) && attribute.onClass())) {
            reportWorst(
                    findings.about(Rule.UNMANAGED_INSTANCE, member, attribute).at(call),
                    member,
                    attribute,
                    analysis.contexts().at(call),
                    "The object was made with new, so Spring knows nothing of it",
                    "Make " + Names.ofClass(made) + " a bean, and inject it.");
        }
    }

    private void checkOtherAdvice(Call call, Member member, Attribute attribute, Context context) {
        String advice = analysis.roles().annotation(member, OTHER_ADVICE);
        // An overload that passes the call on has been through the same advice.
        if (advice != null
                && !(advice.equals(analysis.roles().annotation(call.caller(), OTHER_ADVICE))
                        && call.caller().name().equals(member.name()))) {
            findings.about(Rule.BYPASSED_ADVICE, member, attribute)
                    .at(call)
                    .in(context)
                    .report(
                            Level.WARNING,
                            "It is also @" + advice
                                    + ", which a call within the bean skips. Weaving adds only the transaction.",
                            "Move the method to another bean, or call it through the bean's proxy.");
        }
    }

    private void reportWorst(
            Findings.Draft draft,
            Member member,
            Attribute attribute,
            List<Context> contexts,
            String cause,
            String remedy) {
        Context worst = Collections.min(contexts, Comparator.comparing(context -> level(member, attribute, context)));
        Level level = level(member, attribute, worst);
        Change change = Change.of(attribute, worst);
        String effect = level != Level.NOTE && change != null
                ? ", so it " + change.today() + "."
                : worst.entry().kind() == Context.Kind.UNKNOWN
                        ? ". Which transaction is open then is not known."
                        : ". On the paths in sight, that makes no difference.";
        if (level != Level.NOTE && change == Change.GAINS_TRANSACTION && worst.open() != null) {
            effect = ", so it runs in a transaction of a different manager.";
        }
        draft.in(worst).report(level, cause + effect, remedy);
    }

    private Level level(Member member, Attribute attribute, Context context) {
        Change change = Change.of(attribute, context);
        Context.Kind kind = context.entry().kind();
        if (change == null
                || kind == Context.Kind.UNKNOWN
                || (attribute.onClass() && !analysis.effects().mayUseData(member))) {
            return Level.NOTE;
        }
        if (change == Change.CAN_DOOM) {
            Attribute open = requireNonNull(context.open());
            boolean commitsInstead = analysis.effects().declaredBy(member).stream()
                    .anyMatch(thrown -> analysis.effects().rollsBack(attribute, thrown)
                            && !analysis.effects().rollsBack(open, thrown));
            return commitsInstead ? Level.WARNING : Level.NOTE;
        }
        if (isDelegatingOverload(member, attribute, context)) {
            return Level.NOTE;
        }
        boolean losesWrites =
                change != Change.CAN_THROW && attribute.propagation().begins() && !attribute.readOnly();
        return losesWrites && kind != Context.Kind.DOUBTFUL ? Level.ERROR : Level.WARNING;
    }

    /**
     * An overload that only passes the call on has just opened the very transaction that the method declares. Or, for
     * MANDATORY, it is as much in need of a caller's transaction as the method is.
     */
    private static boolean isDelegatingOverload(Member member, Attribute attribute, Context context) {
        Member entry = context.entry().member();
        Attribute open = context.open();
        return entry.name().equals(member.name())
                && !entry.equals(member)
                && context.path().size() == 1
                && (open == null
                        ? attribute.propagation() == Propagation.MANDATORY
                        : open.values().equals(attribute.values()));
    }

    private static String capitalise(String text) {
        return Character.toUpperCase(text.charAt(0)) + text.substring(1);
    }
}
