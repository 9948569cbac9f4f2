package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Platform;
import io.github.txweave.internal.program.Program;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Which exceptions code can really throw, whatever it declares. */
public final class Failures {
    private static final String THROWABLE = "java/lang/Throwable";
    private static final int MAX_DEPTH = 30;
    private static final int MAX_VISITS = 300;

    /** Declared for arguments that nobody passes, such as the name of a charset that every JDK has. */
    private static final Pattern NEVER_THROWN =
            Pattern.compile("java/.*/(UnsupportedEncoding|NoSuchAlgorithm|NoSuchPadding|CloneNotSupported)Exception");

    private static final Pattern IN_MEMORY = Pattern.compile("java/io/(ByteArray\\w+Stream|StringWriter|StringReader)");
    private static final Pattern NOT_ONE_ROW = Pattern.compile(
            ".*/(EmptyResultDataAccess|IncorrectResultSizeDataAccess|NoResult|NonUniqueResult)Exception");
    private static final Pattern FROM_DATA_ACCESS =
            Pattern.compile(".*/(dao|orm|jdbc|persistence|hibernate|ibatis|jooq|transaction)/.*");

    private final Program program;
    private final CallGraph calls;
    private final Callees callees;
    private final Effects effects;
    private final Catches catches;
    private final Platform platform;
    private final Map<Member, Set<String>> known = new HashMap<>();
    private int depth;

    Failures(Program program, CallGraph calls, Callees callees, Effects effects, Catches catches, Platform platform) {
        this.program = program;
        this.calls = calls;
        this.callees = callees;
        this.effects = effects;
        this.catches = catches;
        this.platform = platform;
    }

    public boolean isChecked(String exception) {
        return program.isA(exception, THROWABLE)
                && !program.isA(exception, Catches.RUNTIME_EXCEPTION)
                && !program.isA(exception, "java/lang/Error");
    }

    public boolean rollsBack(Attribute attribute, String exception) {
        Boolean rule = attribute.ruleFor(program.lineage(exception));
        return rule != null ? rule : attribute.isAroundACallback() || platform.rollbackOnAll() || !isChecked(exception);
    }

    /** The checked exceptions that can leave the method. */
    public Set<String> checked(Member member) {
        Set<String> found = known.get(member);
        if (found != null) {
            return found;
        }
        found = declaredBy(member);
        if (member.hasCode()
                && program.isOwn(member.owner())
                && depth < MAX_DEPTH
                && !calls.body(member).isUnresolved()) {
            // What a recursive call gets meanwhile.
            known.put(member, found);
            depth++;
            try {
                found = escapes(calls.body(member)).stream()
                        .map(Escape::type)
                        .collect(Collectors.toCollection(TreeSet::new));
            } finally {
                depth--;
            }
            known.put(member, found.isEmpty() ? Set.of() : found);
        }
        return found;
    }

    /** The checked exceptions that can come out of the call. */
    public Set<String> checked(Call call) {
        if (call.lambda() != null
                || IN_MEMORY.matcher(call.owner()).matches()
                || call.name().equals("close")
                || call.owner().matches("java/(lang/AutoCloseable|util/concurrent/Callable)")) {
            return Set.of();
        }
        Origin thrown = thrownSneakily(call);
        if (thrown != null || call.name().equals("orElseThrow")) {
            return typeOf(
                            call.body(),
                            thrown != null
                                    ? thrown
                                    : call.values().get(call.values().size() - 1))
                    .filter(this::isChecked)
                    .collect(Collectors.toSet());
        }
        List<Member> targets = calls.targets(call);
        List<Member> implemented = targets.stream().filter(Member::hasCode).toList();
        Set<String> found = new TreeSet<>();
        (targets.isEmpty() ? declarationOf(call) : implemented.isEmpty() ? targets : implemented)
                .forEach(target -> found.addAll(checked(target)));
        return found;
    }

    /** The places at which a checked exception arises that can leave the method. */
    public List<Escape> escapes(Body body) {
        List<Escape> found = new ArrayList<>();
        body.operands().forEach((index, value) -> {
            if (body.instruction(index).getOpcode() == Opcodes.ATHROW && value.caught() == null) {
                Stream<String> types =
                        value.parameter() >= 0 ? declaredBy(body.member()).stream() : typeOf(body, value);
                types.filter(this::isChecked).forEach(type -> addEscape(body, index, type, found));
            }
        });
        body.calls().forEach(call -> checked(call).forEach(type -> addEscape(body, call.index(), type, found)));
        return found;
    }

    /** Whether an exception from the instruction can leave its method as it is. */
    public boolean leaves(Body body, int index, String type) {
        return exit(body, index, type, 0) >= 0;
    }

    /** The failures of the call that land in the clause, and in no earlier one. */
    public List<String> caughtBy(Call call, TryCatchBlockNode clause) {
        return Stream.concat(
                        Stream.of(Catches.isCatchAll(clause) ? Catches.RUNTIME_EXCEPTION : clause.type),
                        checked(call).stream())
                .distinct()
                .filter(type -> clause.equals(catches.clauseFor(call.body(), call.index(), type)))
                .toList();
    }

    /** Whether the call is a likely cause for the clause to run. */
    public boolean failsInto(Call call, TryCatchBlockNode clause) {
        return caughtBy(call, clause).stream().anyMatch(type -> failsWith(call, type));
    }

    /** What can run once the call has completed. A handler does only if a later call fails into it. */
    public static BitSet after(Call done, BiPredicate<Call, TryCatchBlockNode> failsInto) {
        Body body = done.body();
        BitSet reached = body.after(done.index(), false);
        for (int before = -1; before != reached.cardinality(); ) {
            before = reached.cardinality();
            for (Call call : body.calls()) {
                for (TryCatchBlockNode clause :
                        reached.get(call.index()) ? body.handlers(call.index()) : List.<TryCatchBlockNode>of()) {
                    if (clause.type != null && !reached.get(body.start(clause)) && failsInto.test(call, clause)) {
                        reached.or(body.reach(body.start(clause), index -> true));
                    }
                }
            }
        }
        return reached;
    }

    /** Making an exception counts as throwing it. */
    public boolean failsWith(Call call, String type) {
        return (call.isConstructor() && program.isA(call.owner(), type))
                || (isChecked(type)
                        ? checked(call).stream().anyMatch(thrown -> program.isA(thrown, type))
                        : throwsUnchecked(call, type) || mayFailWith(call, type));
    }

    /** Whether the call can fail with an unchecked exception of the type. For a catch-all, that has to be likely. */
    private boolean mayFailWith(Call call, String type) {
        Set<Effect> all = effects.ofFunction(call);
        if (type.equals(Catches.RUNTIME_EXCEPTION)) {
            Set<Effect> near = effects.atFirstHand(call);
            boolean writes =
                    all.contains(Effect.WRITES) || (near.contains(Effect.MAY_WRITE) && all.contains(Effect.MAY_WRITE));
            return near.contains(Effect.THROWS) || (writes && all.contains(Effect.WRITE_CAN_FAIL));
        }
        if (DataCalls.isRemote(call)) {
            return type.startsWith("org/springframework/")
                    && !FROM_DATA_ACCESS.matcher(type).matches();
        }
        if (NOT_ONE_ROW.matcher(type).matches()) {
            return all.contains(Effect.THROWS) || call.name().equals("deleteById");
        }
        if (FROM_DATA_ACCESS.matcher(type).matches() && Effect.touchData(all)) {
            return !Effect.onlyRead(all) || !type.matches(".*(Duplicate|Integrity|Constraint|Optimistic|Stale).*");
        }
        if (callees.of(call).isEmpty()) {
            return all.contains(Effect.MAY_WRITE);
        }
        Set<Member> seen = new HashSet<>();
        for (Deque<Call> open = new ArrayDeque<>(List.of(call)); !open.isEmpty() && seen.size() < MAX_VISITS; ) {
            Call next = open.remove();
            if ((next.isConstructor() && program.isA(next.owner(), type)) || throwsUnchecked(next, type)) {
                return true;
            }
            callees.of(next).stream()
                    .filter(seen::add)
                    .forEach(target -> open.addAll(calls.body(target).calls()));
        }
        return false;
    }

    /** Whether a library's method is known to throw the type for bad input. */
    private boolean throwsUnchecked(Call call, String type) {
        if (call.name().equals("parse") && call.owner().startsWith("java/time/")) {
            return program.isA("java/time/format/DateTimeParseException", type);
        }
        String thrown = call.name().matches("parse[A-Z].*")
                        || (call.name().matches("valueOf|<init>")
                                && call.owner().matches("java/(math/.*|lang/(Integer|Long|Double))")
                                && call.descriptor().startsWith("(Ljava/lang/String;"))
                ? "java/lang/NumberFormatException"
                : call.owner().matches(".*/(Assert|Preconditions|Validate)")
                        ? "java/lang/IllegalArgumentException"
                        : null;
        return thrown != null && program.isA(thrown, type);
    }

    private void addEscape(Body body, int index, String type, List<Escape> found) {
        int exit = exit(body, index, type, 0);
        if (exit >= 0) {
            found.add(new Escape(index, exit, type));
        }
    }

    /** The instruction from which it leaves the method, after any clauses that throw it again; else -1. */
    private int exit(Body body, int index, String type, int rethrows) {
        TryCatchBlockNode clause = catches.clauseFor(body, index, type);
        if (clause == null) {
            return index;
        }
        BitSet after = body.after(body.start(clause), false);
        for (int next = after.nextSetBit(0); next >= 0 && rethrows < MAX_DEPTH; next = after.nextSetBit(next + 1)) {
            Call call = body.callAt(next);
            Origin thrown = call != null
                    ? thrownSneakily(call)
                    : body.instruction(next).getOpcode() == Opcodes.ATHROW
                            ? body.operands().get(next)
                            : null;
            if (thrown != null && thrown.caught() != null && program.isA(type, thrown.caught())) {
                return exit(body, next, type, rethrows + 1);
            }
        }
        return -1;
    }

    /** The argument of a static method that does nothing but throw it, as Lombok's does. */
    private @Nullable Origin thrownSneakily(Call call) {
        if (call.opcode() != Opcodes.INVOKESTATIC
                || call.values().size() != 1
                || !call.descriptor().matches("\\(Ljava/lang/(Throwable|Exception);\\).*")) {
            return null;
        }
        boolean sneaky = call.name().matches("(?i).*sneak.*|rethrow|asRuntimeException")
                || callees.of(call).stream()
                        .map(calls::body)
                        .anyMatch(body -> body.calls().isEmpty()
                                && body.operands().values().stream().anyMatch(value -> value.parameter() == 0));
        return sneaky ? call.values().get(0) : null;
    }

    /** Of a new exception, of what a factory method returns, or of what a supplier makes. */
    private Stream<String> typeOf(Body body, Origin value) {
        Call maker = body.maker(value);
        return Stream.ofNullable(
                        maker == null ? value.newType() : maker.isConstructor() ? maker.owner() : maker.returnType())
                .filter(type -> !type.equals(THROWABLE));
    }

    private Set<String> declaredBy(Member member) {
        return member.method().exceptions().stream()
                .filter(type -> isChecked(type) && !NEVER_THROWN.matcher(type).matches())
                // A type variable, for what a function that it was given throws.
                .filter(type -> !(member.method().generic() && type.equals(THROWABLE)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** In the JDK or a library that the call graph does not enter. */
    private List<Member> declarationOf(Call call) {
        return program.lineage(call.owner()).stream()
                .map(type -> program.resolve(type, call.name(), call.descriptor()))
                .filter(Objects::nonNull)
                .limit(1)
                .toList();
    }

    /** A checked exception that arises at one instruction, and leaves the method at the same or at a rethrow. */
    public record Escape(int index, int exit, String type) {}
}
