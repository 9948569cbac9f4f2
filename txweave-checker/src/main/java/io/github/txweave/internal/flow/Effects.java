package io.github.txweave.internal.flow;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** What code does within its caller's transaction, through all that it calls. An annotated method counts as what it declares. */
public final class Effects {
    /** With more implementations than this, no one of them tells what a call does. */
    private static final int MAX_TARGETS = 3;

    private static final int MAX_CLASSES = 3;
    private static final int MAX_VISITS = 300;

    private final CallGraph calls;
    private final Callees callees;
    private final DataCalls dataCalls;
    private final Map<Member, Set<Effect>> known = new HashMap<>();
    private final Map<Member, Set<Effect>> near = new HashMap<>();

    Effects(CallGraph calls, Callees callees, DataCalls dataCalls) {
        this.calls = calls;
        this.callees = callees;
        this.dataCalls = dataCalls;
    }

    /** Of the method's code, before its own annotation has any effect. */
    public Set<Effect> of(Member member) {
        if (!known.containsKey(member)) {
            solve(member);
        }
        return requireNonNull(known.get(member));
    }

    public Set<Effect> of(Call call) {
        return sum(split(call, callees.use(call)));
    }

    /** Of a function's code, wherever it is run. */
    public Set<Effect> ofFunction(Call call) {
        return sum(split(call, Use.inPlace(call)));
    }

    /** Of the call, of the methods that it names and of their own helpers. Further in, nearly all code can do anything. */
    public Set<Effect> atFirstHand(Call call) {
        Set<Effect> found = dataCalls.of(call);
        callees.of(call).forEach(target -> found.addAll(atFirstHand(target)));
        return found;
    }

    public Set<Effect> atFirstHand(Member member) {
        return near.computeIfAbsent(member, this::findAtFirstHand);
    }

    private Set<Effect> findAtFirstHand(Member start) {
        Set<Effect> found = EnumSet.noneOf(Effect.class);
        Set<Member> seen = new HashSet<>(List.of(start));
        for (Deque<Member> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            Member member = open.remove();
            Parts parts = split(member);
            found.addAll(parts.own());
            parts.edges().stream()
                    .filter(edge -> edge.passes().contains(Effect.THROWS)
                            && isOfSameFile(member, edge.target())
                            && seen.add(edge.target()))
                    .forEach(edge -> open.add(edge.target()));
        }
        return found;
    }

    public static boolean isOfSameFile(Member first, Member second) {
        return first.owner()
                .name()
                .split("\\$", -1)[0]
                .equals(second.owner().name().split("\\$", -1)[0]);
    }

    public boolean writes(Call call) {
        return of(call).contains(Effect.WRITES);
    }

    /** The library calls by which the call writes, nearest first. Past a few classes, a path is seldom one that is taken. */
    public List<Call> writesBehind(Call start) {
        List<Call> found = new ArrayList<>();
        Set<Member> seen = new HashSet<>();
        Deque<Map.Entry<Call, Integer>> open = new ArrayDeque<>(List.of(Map.entry(start, 0)));
        while (!open.isEmpty() && seen.size() < MAX_VISITS) {
            Call call = open.element().getKey();
            int classes = open.remove().getValue();
            Parts parts = split(call, call.equals(start) ? Use.inPlace(call) : callees.use(call));
            if (parts.own().contains(Effect.WRITES)) {
                found.add(call);
            }
            for (Edge edge : parts.edges()) {
                int further = classes + (call.isOnThis() || isOfSameFile(call.caller(), edge.target()) ? 0 : 1);
                if (further <= MAX_CLASSES
                        && edge.passOn(of(edge.target())).contains(Effect.WRITES)
                        && seen.add(edge.target())) {
                    calls.body(edge.target()).calls().forEach(next -> open.add(Map.entry(next, further)));
                }
            }
        }
        return found;
    }

    /** Whether none of the calls' writes is SQL that may read as well, or code that is out of sight. */
    public boolean writesOnlyThroughRepositories(List<Call> among) {
        return among.stream()
                .filter(call -> !Effect.onlyRead(of(call)))
                .allMatch(call -> !atFirstHand(call).contains(Effect.MAY_WRITE)
                        && writesBehind(call).stream().allMatch(dataCalls::isOneStatement));
    }

    /** The tables that the calls write to. */
    public Set<String> tables(List<Call> among) {
        return among.stream()
                .filter(this::writes)
                .flatMap(call -> writesBehind(call).stream())
                .map(dataCalls::tableOf)
                .collect(Collectors.toSet());
    }

    private Set<Effect> sum(Parts parts) {
        Set<Effect> all = parts.own();
        parts.edges().forEach(edge -> all.addAll(edge.passOn(of(edge.target()))));
        return all;
    }

    private Parts split(Call call, Use use) {
        Set<Effect> passes = use.where() == Use.Where.OTHER_THREAD || use.where() == Use.Where.AFTER_COMMIT
                ? EnumSet.noneOf(Effect.class)
                : through(use.boundary());
        Set<Effect> own = dataCalls.of(call);
        if (!Effect.onlyRead(own)) {
            own.add(Effect.WRITE_CAN_FAIL);
        }
        List<Member> targets = callees.of(call);
        boolean unclear = targets.size() > MAX_TARGETS && !call.isConstructor() && !DataCalls.saysItWrites(call.name());
        List<Edge> edges = new ArrayList<>();
        for (Member target : targets) {
            Attribute declared = callees.declared(call, target);
            Set<Effect> fromTarget = through(declared);
            if (declared != null && declared.propagation().begins() && !dataCalls.returnsLazyResult(target)) {
                // It has read its rows to the end, within a transaction of its own if need be.
                fromTarget.remove(Effect.STREAMS);
            }
            if (declared != null && declared.propagation().begins() && callees.applied(call, target) != null) {
                fromTarget.remove(Effect.NEEDS_TRANSACTION);
            }
            if (!isOfSameFile(call.caller(), target)
                    && (DataCalls.saysItReads(target, declared)
                            || (declared == null
                                    && calls.body(target).isUnresolved()
                                    && !DataCalls.saysItWrites(target.name())))) {
                // Far enough in, nearly all code is out of sight. Only a write that is seen counts against its word.
                fromTarget.removeAll(List.of(Effect.MAY_WRITE, Effect.CHANGES_ENTITY));
            }
            fromTarget.retainAll(passes);
            if (callees.runsDuring(call, target) && !fromTarget.isEmpty()) {
                edges.add(new Edge(target, fromTarget, unclear));
            }
        }
        own.retainAll(passes);
        return new Parts(own, edges);
    }

    private static Set<Effect> through(@Nullable Attribute boundary) {
        if (boundary != null && boundary.propagation().leaves()) {
            return EnumSet.of(Effect.THROWS);
        }
        return boundary != null && boundary.propagation().begins()
                ? EnumSet.complementOf(EnumSet.of(Effect.WRITES_BARE))
                : EnumSet.allOf(Effect.class);
    }

    /** Collects all that the method reaches, and passes effects up to the callers until none changes. */
    private void solve(Member start) {
        Map<Member, List<Map.Entry<Member, Edge>>> callers = new HashMap<>();
        Deque<Member> changed = new ArrayDeque<>();
        Deque<Member> open = new ArrayDeque<>(List.of(start));
        known.put(start, EnumSet.noneOf(Effect.class));
        while (!open.isEmpty()) {
            Member member = open.remove();
            Parts parts = split(member);
            requireNonNull(known.get(member)).addAll(parts.own());
            for (Edge edge : parts.edges()) {
                callers.computeIfAbsent(edge.target(), key -> new ArrayList<>()).add(Map.entry(member, edge));
                if (known.putIfAbsent(edge.target(), EnumSet.noneOf(Effect.class)) == null) {
                    open.add(edge.target());
                }
            }
        }
        changed.addAll(callers.keySet());
        while (!changed.isEmpty()) {
            Member member = changed.remove();
            for (Map.Entry<Member, Edge> caller : callers.getOrDefault(member, List.of())) {
                if (requireNonNull(known.get(caller.getKey()))
                        .addAll(caller.getValue().passOn(requireNonNull(known.get(member))))) {
                    changed.add(caller.getKey());
                }
            }
        }
    }

    private Parts split(Member member) {
        Parts all = new Parts(EnumSet.noneOf(Effect.class), new ArrayList<>());
        if (!member.hasCode() || calls.body(member).isUnresolved()) {
            boolean reads = member.hasCode() && DataCalls.saysItReads(member.name());
            all.own().addAll(reads ? Set.of(Effect.READS) : Set.of(Effect.MAY_WRITE, Effect.WRITE_CAN_FAIL));
            return all;
        }
        Body body = calls.body(member);
        BitSet wrapping = Catches.passingOnFaults(body);
        BitSet apart = Templates.inOwnSession(body);
        for (Call call : body.calls()) {
            Parts parts = split(call, callees.use(call));
            if (catchesAll(body, call.index())) {
                parts.drop(EnumSet.of(Effect.THROWS, Effect.WRITE_CAN_FAIL));
            }
            if (wrapping.get(call.index())) {
                parts.drop(EnumSet.of(Effect.THROWS));
            }
            if (apart.get(call.index())) {
                parts.drop(EnumSet.complementOf(EnumSet.of(Effect.THROWS)));
            }
            all.own().addAll(parts.own());
            all.edges().addAll(parts.edges());
        }
        body.operands().forEach((index, value) -> {
            if (body.instruction(index).getOpcode() == Opcodes.ATHROW
                    && value.source() != null
                    && !wrapping.get(index)
                    && !catchesAll(body, index)) {
                all.own().add(Effect.THROWS);
            }
        });
        return all;
    }

    private static boolean catchesAll(Body body, int index) {
        return body.handlers(index).stream()
                .anyMatch(handler -> Catches.isCatchAll(handler) && body.goesOnAfter(handler));
    }

    /** What a call does itself, and the methods whose effects it has as well. */
    private record Parts(Set<Effect> own, List<Edge> edges) {
        void drop(Set<Effect> effects) {
            own.removeAll(effects);
            edges.forEach(edge -> edge.passes().removeAll(effects));
        }
    }

    /** {@code oneOfMany} is true for one of many implementations, whose write the call only may make. */
    private record Edge(Member target, Set<Effect> passes, boolean oneOfMany) {
        Set<Effect> passOn(Set<Effect> effects) {
            Set<Effect> passed = EnumSet.noneOf(Effect.class);
            for (Effect effect : effects) {
                if (passes.contains(effect)) {
                    passed.add(
                            oneOfMany && (effect == Effect.WRITES || effect == Effect.WRITES_BARE)
                                    ? Effect.MAY_WRITE
                                    : effect);
                }
            }
            return passed;
        }
    }
}
