package io.github.txweave.internal.flow;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Branches;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** What catch clauses do with a failure. */
public final class Catches {
    public static final String RUNTIME_EXCEPTION = "java/lang/RuntimeException";
    private static final Pattern CONFLICT = Pattern.compile(".*(Concurren|Lock|Transient|Serializ|Stale|Deadlock).*");
    private static final Pattern DATABASE_FAULT = Pattern.compile(".*/(Hibernate|Persistence|DataAccess|SQL)Exception");
    private static final int MAX_DEPTH = 2;

    private final Program program;
    private final CallGraph calls;
    private final Callees callees;

    Catches(Program program, CallGraph calls, Callees callees) {
        this.program = program;
        this.calls = calls;
        this.callees = callees;
    }

    public static boolean isCatchAll(TryCatchBlockNode clause) {
        return clause.type != null && clause.type.matches("java/lang/(RuntimeException|Exception|Throwable)");
    }

    /** The first clause around the instruction that takes a failure of that type. */
    public @Nullable TryCatchBlockNode clauseFor(Body body, int index, String failure) {
        return body.handlers(index).stream()
                .filter(clause -> clause.type != null && program.isA(failure, clause.type))
                .findFirst()
                .orElse(null);
    }

    /** Whether the method can return normally after the clause has caught something, with no rollback asked for. */
    public boolean swallows(Body body, TryCatchBlockNode clause) {
        BitSet after = after(body, clause);
        return after.stream().anyMatch(body::isReturn)
                && !collectsToThrow(body, clause, after)
                && after.stream()
                        .mapToObj(body::callAt)
                        .noneMatch(call -> call != null && marksRollback(call, MAX_DEPTH));
    }

    /** The handler adds to a list of errors, and the method throws if that is not empty. */
    private static boolean collectsToThrow(Body body, TryCatchBlockNode clause, BitSet after) {
        List<Call> later = body.calls().stream()
                .filter(call -> after.get(call.index()) && call.owner().startsWith("java/"))
                .toList();
        BitSet own = ownCode(body, clause);
        return later.stream()
                .filter(call -> own.get(call.index()) && call.name().matches("add|put|append"))
                .map(Call::receiver)
                .filter(errors -> errors != null && errors.source() != null)
                .anyMatch(errors -> later.stream()
                        .filter(test ->
                                test.name().matches("isEmpty|size|length") && Objects.equals(errors, test.receiver()))
                        .flatMap(test -> (test.name().equals("isEmpty")
                                        ? Branches.takenFor(test, 0, 1)
                                        : Branches.takenFor(test, 1, 0))
                                .stream())
                        .anyMatch(arm -> !body.canReturn(arm, next -> true)));
    }

    /** The handlers of faults at large. What they throw is no failure that the method brings about on purpose. */
    static BitSet passingOnFaults(Body body) {
        BitSet code = new BitSet();
        body.clauses().stream()
                .filter(clause -> isCatchAll(clause)
                        || (clause.type != null
                                && DATABASE_FAULT.matcher(clause.type).matches()))
                .forEach(clause -> code.or(ownCode(body, clause)));
        return code;
    }

    /** The instructions between a clause's braces: those that only a failure leads to. */
    private static BitSet ownCode(Body body, TryCatchBlockNode clause) {
        BitSet own = body.after(body.start(clause), false);
        own.andNot(body.after(body.tryStart(clause), false));
        return own;
    }

    /** The instructions that can run once the clause has caught something, through a rethrow that is caught too. */
    public BitSet after(Body body, TryCatchBlockNode clause) {
        BitSet reached = new BitSet();
        for (Deque<Integer> open = new ArrayDeque<>(List.of(body.start(clause))); !open.isEmpty(); ) {
            int index = open.remove();
            if (reached.get(index)) {
                continue;
            }
            reached.set(index);
            Call call = body.callAt(index);
            if (body.instruction(index).getOpcode() == Opcodes.ATHROW) {
                String made = requireNonNull(body.operands().get(index)).newType();
                TryCatchBlockNode outer = clauseFor(body, index, made != null ? made : RUNTIME_EXCEPTION);
                Stream.ofNullable(outer).map(body::start).forEach(open::add);
            } else if (call == null || !neverReturns(call, MAX_DEPTH)) {
                open.addAll(body.successors(index));
            }
        }
        return reached;
    }

    /** Whether the clause leads back to the call for another attempt at the same work. */
    public boolean retries(Call call, TryCatchBlockNode clause) {
        Body body = call.body();
        BitSet after = after(body, clause);
        if (!after.get(call.index())) {
            return false;
        }
        boolean sameArguments =
                call.values().stream().allMatch(value -> value.parameter() >= 0 || value.field() != null);
        return !body.after(call.index(), false).get(call.index())
                || (sameArguments && (CONFLICT.matcher(clause.type).matches() || body.calls("sleep")));
    }

    /** Whether the method goes on whatever the call throws. */
    public boolean mayFailUnnoticed(Call call) {
        TryCatchBlockNode clause = clauseFor(call.body(), call.index(), RUNTIME_EXCEPTION);
        return clause != null && swallows(call.body(), clause);
    }

    public boolean marksRollback(Body body) {
        return body.calls().stream().anyMatch(call -> marksRollback(call, MAX_DEPTH));
    }

    private boolean marksRollback(Call call, int depth) {
        return call.name().matches("setRollbackOnly|rollback(ToSavepoint)?")
                || (depth > 0
                        && callees.of(call).stream()
                                .limit(2)
                                .flatMap(target -> calls.body(target).calls().stream())
                                .anyMatch(next -> marksRollback(next, depth - 1)));
    }

    private boolean neverReturns(Call call, int depth) {
        List<Member> targets = call.lambda() != null || call.isConstructor() ? List.of() : callees.of(call);
        return targets.isEmpty()
                ? call.name()
                                .matches(
                                        "sneakyThrow|rethrow(RuntimeException|Exception)?|throw(?!If|When|Unless)[A-Z].*|propagate")
                        || call.shortName().equals("System#exit")
                : call.name().equals("sneakyThrow")
                        || targets.stream().map(calls::body).noneMatch(body -> mayReturn(body, depth));
    }

    private boolean mayReturn(Body body, int depth) {
        IntPredicate completes = index -> {
            Call inner = depth == 0 ? null : body.callAt(index);
            return inner == null || !inner.returnType().equals("V") || !neverReturns(inner, depth - 1);
        };
        return body.isUnresolved() || body.canReturn(0, completes);
    }
}
