package io.github.txweave.internal.check;

import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.TransactionAnnotations;
import io.github.txweave.internal.flow.Analysis;
import io.github.txweave.internal.flow.Context;
import io.github.txweave.internal.flow.DataCalls;
import io.github.txweave.internal.flow.Effect;
import io.github.txweave.internal.flow.Usage;
import io.github.txweave.internal.program.Annotations;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A call within a bean skips caching, {@code @Async}, retries and security as well. */
record BypassedAdviceRule(Analysis analysis, Findings findings) {
    private static final int MAX_CALLERS = 100;

    void check(ClassSummary type) {
        for (Member member : analysis.program().members(type)) {
            for (Advice advice : member.hasCode() && member.method().isSourceMethod() && mayBeAnnotated(member)
                    ? Advice.values()
                    : new Advice[0]) {
                String annotation = analysis.roles().annotationType(member, advice.annotations());
                if (annotation != null && !analysis.platform().adviceByAspectJ().contains(advice)) {
                    analysis.calls().callsOf(member).forEach(call -> check(call, member, advice, annotation));
                }
            }
        }
    }

    private boolean mayBeAnnotated(Member member) {
        return Stream.concat(Stream.of(member), analysis.program().overridden(member).stream())
                .flatMap(each -> each.method().annotations().stream())
                .anyMatch(name -> !name.equals(TransactionAnnotations.SPRING));
    }

    private void check(Call call, Member member, Advice advice, String annotation) {
        List<Context> contexts = analysis.missingProxy(call, member);
        boolean selected = analysis.program().isSelected(member) && analysis.canBeWoven(member);
        if (contexts.isEmpty() || (selected && analysis.program().isWoven(member))) {
            return;
        }
        String name = "@" + annotation.substring(annotation.lastIndexOf('/') + 1);
        Skip skip = new Skip(member, advice, annotation);
        boolean harmless = contexts.stream().allMatch(context -> isNeedless(advice, context.entry()))
                || isMadeUpFor(call.caller(), skip)
                || (advice == Advice.ASYNC && handsItsWorkOn(member));
        findings.about(Rule.BYPASSED_ADVICE, member, member.shortName() + " is " + name)
                .at(call)
                .in(contexts.get(0))
                .weaving(
                        selected
                                ? new Verdict(Verdict.Kind.FIXES, "@InterceptSelfCalls selects the method.")
                                : Verdict.doesNotFix("Without @InterceptSelfCalls, weaving adds only transactions."))
                .report(
                        harmless ? Level.NOTE : Level.WARNING,
                        "A call within the bean skips " + name
                                + (harmless ? ". Here that makes little difference." : "."),
                        selected
                                ? "Weave the class with txweave."
                                : "Put @InterceptSelfCalls on the method, its class or its package, and weave. Or move the method to another bean.");
    }

    /** To another bean's {@code @Async} method. */
    private boolean handsItsWorkOn(Member member) {
        return !analysis.effects().of(member).contains(Effect.WRITES)
                && analysis.calls().body(member).calls().stream().noneMatch(DataCalls::isRemote)
                && !analysis.effects().atFirstHand(member).contains(Effect.MAY_WRITE)
                && analysis.calls().body(member).calls().stream()
                        .anyMatch(call -> analysis.callees().of(call).stream()
                                .anyMatch(target -> !analysis.callees().runsDuring(call, target)));
    }

    /** The call is on another thread already, or in a library's code that nothing is seen to run. */
    private boolean isNeedless(Advice advice, Context.Entry entry) {
        return entry.kind() == Context.Kind.OTHER_THREAD
                ? advice == Advice.ASYNC
                : entry.kind() == Context.Kind.UNKNOWN
                        && !analysis.program().isOwn(entry.member().owner());
    }

    /** On every way to the method: by itself, or by all that call it if it is a helper. */
    private boolean isMadeUpFor(Member start, Skip skip) {
        Set<Member> seen = new HashSet<>(List.of(start));
        boolean ends = false;
        for (Deque<Member> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            Member member = open.remove();
            List<Call> callers = member.owner().isAnonymous()
                    ? analysis.calls().creationsOf(member.owner())
                    : analysis.calls().callsOf(member);
            boolean dead = callers.isEmpty() && Usage.isPrivateHelper(member);
            if (dead || makesUpFor(member, skip)) {
                ends = true;
            } else if (callers.isEmpty() || seen.size() > MAX_CALLERS) {
                return false;
            } else {
                callers.stream().map(Call::caller).filter(seen::add).forEach(open::add);
            }
        }
        return ends;
    }

    private boolean makesUpFor(Member caller, Skip skip) {
        boolean hasFamily = analysis.roles().has(caller, skip.advice());
        return switch (skip.advice()) {
            case ASYNC, RETRY, LIMIT, METER -> hasFamily;
            // A method that changes the data does well to read it afresh.
            case CACHE_READ ->
                hasFamily
                        || analysis.roles().has(caller, Advice.CACHE_WRITE)
                        || cachesByHand(caller)
                        || (analysis.attributes().of(caller) != null
                                && analysis.effects().of(caller).contains(Effect.WRITES));
            case CACHE_WRITE ->
                (hasFamily
                                || (skip.annotation().endsWith("/CachePut")
                                        && analysis.roles().has(caller, Advice.CACHE_READ)))
                        && cachesOf(caller).containsAll(cachesOf(skip.member()));
            case GUARD ->
                hasFamily
                        && (Effect.onlyRead(analysis.effects().of(skip.member()))
                                || isDeclaredReadOnly(skip.member())
                                || guardOf(caller, skip).equals(guardOf(skip.member(), skip)));
        };
    }

    /** What a bean's own check makes of its arguments is out of sight, so calls of one such check count as the same. */
    private String guardOf(Member member, Skip skip) {
        return String.valueOf(values(member, skip)).replaceFirst("^\\{value=(@[\\w.]+)\\([^()]*\\)}$", "$1");
    }

    private boolean cachesByHand(Member member) {
        return analysis.calls().body(member).calls().stream()
                .anyMatch(call ->
                        call.simpleOwner().contains("Cache") && call.name().equals("put"));
    }

    private boolean isDeclaredReadOnly(Member member) {
        Attribute attribute = analysis.attributes().of(member);
        return !analysis.effects().of(member).contains(Effect.WRITES)
                && ((attribute != null && attribute.readOnly()) || DataCalls.saysItReads(member.name()));
    }

    private @Nullable Map<String, Object> values(Member member, Skip skip) {
        return Stream.concat(Stream.of(member), analysis.program().overridden(member).stream())
                .map(each -> Annotations.on(analysis.program(), each, skip.annotation()))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseGet(() -> Annotations.on(analysis.program(), member.owner(), skip.annotation()));
    }

    private Set<Object> cachesOf(Member member) {
        Set<Object> names = new HashSet<>();
        for (String simpleName : List.of("Cacheable", "CacheEvict", "CachePut", "Caching")) {
            collectCaches(
                    values(
                            member,
                            new Skip(member, Advice.CACHE_WRITE, "org/springframework/cache/annotation/" + simpleName)),
                    names);
        }
        return names;
    }

    private static void collectCaches(@Nullable Object value, Set<Object> names) {
        if (value instanceof Map<?, ?> annotation) {
            Stream.of("value", "cacheNames", "evict", "put", "allEntries")
                    .forEach(key -> collectCaches(annotation.get(key), names));
        } else if (value instanceof List<?> list) {
            list.forEach(each -> collectCaches(each, names));
        } else if (value != null) {
            names.add(value);
        }
    }

    private record Skip(Member member, Advice advice, String annotation) {}
}
