package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassFiles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;

/** One method's code: its calls with the origins of their values, and its control flow. */
public final class Body {
    private final Member member;
    private final MethodNode node;
    private final List<List<Integer>> successors = new ArrayList<>();
    private final List<List<TryCatchBlockNode>> handlers = new ArrayList<>();
    private final List<Call> calls = new ArrayList<>();

    private final Map<AbstractInsnNode, Call> callsByInstruction = new HashMap<>();
    private boolean readsOwnField;

    /** The operand of each field write, throw and lock. */
    private final Map<Integer, Origin> operands = new LinkedHashMap<>();

    private final List<FieldInsnNode> ownFieldsSet = new ArrayList<>();
    private final List<Origin> returned = new ArrayList<>();
    private final Map<Integer, List<Origin>> tests = new HashMap<>();

    Body(Member member, MethodNode node) {
        this.member = member;
        this.node = node;
        Analyzer<Origin> analyzer = new Analyzer<>(new OriginInterpreter()) {
            @Override
            protected void newControlFlowEdge(int from, int to) {
                if (!successors.get(from).contains(to)) {
                    successors.get(from).add(to);
                }
            }
        };
        node.instructions.forEach(instruction -> successors.add(new ArrayList<>(1)));
        try {
            Frame<Origin>[] frames = analyzer.analyze(member.owner().name(), node);
            int line = 0;
            for (int i = 0; i < frames.length; i++) {
                line = instruction(i) instanceof LineNumberNode number ? number.line : line;
                handlers.add(Objects.requireNonNullElse(analyzer.getHandlers(i), List.of()));
                if (frames[i] != null) {
                    note(i, line, frames[i]);
                }
            }
        } catch (AnalyzerException | RuntimeException invalid) {
            throw new BadInputException(
                    member, "has code that is not valid (" + invalid.getMessage() + ")", "Compile it again", invalid);
        }
    }

    public Member member() {
        return member;
    }

    public List<Call> calls() {
        return calls;
    }

    public AbstractInsnNode instruction(int index) {
        return node.instructions.get(index);
    }

    public int size() {
        return handlers.size();
    }

    public Map<Integer, Origin> operands() {
        return operands;
    }

    /** The objects that it can return. */
    public List<Origin> returned() {
        return returned;
    }

    public boolean isThis(Origin value) {
        return value.parameter() == 0 && !member.is(Opcodes.ACC_STATIC);
    }

    /** Whether Eclipse's compiler has put a throw in place of code that did not compile. */
    public boolean isUnresolved() {
        return calls.size() == 1
                && calls.get(0).values().size() == 2
                && text(calls.get(0).values().get(1)).startsWith(ClassFiles.UNRESOLVED);
    }

    public boolean calls(String name) {
        return calls.stream().anyMatch(call -> call.name().equals(name));
    }

    public @Nullable Call callAt(int index) {
        return callsByInstruction.get(instruction(index));
    }

    /** The call whose result the value is, or that makes it if it is a lambda. */
    public @Nullable Call maker(Origin value) {
        return value.source() == null ? null : callsByInstruction.get(value.source());
    }

    /** The constant parts of a string, in order. Empty when it has none. */
    public String text(Origin value) {
        if (value.source() instanceof LdcInsnNode constant && constant.cst instanceof String text) {
            return text;
        }
        if (value.source() instanceof InvokeDynamicInsnNode joined
                && joined.bsmArgs.length > 0
                && joined.bsmArgs[0] instanceof String recipe) {
            return recipe;
        }
        Call maker = maker(value);
        return maker != null && maker.owner().startsWith("java/lang/String") && maker.lambda() == null
                ? maker.values().stream().map(this::text).collect(Collectors.joining())
                : "";
    }

    /** Where it sets a field of its own object. */
    public List<FieldInsnNode> ownFieldsSet() {
        return ownFieldsSet;
    }

    /** Whether it reads a field of its own object. */
    public boolean readsOwnField() {
        return readsOwnField;
    }

    public boolean isReturn(int index) {
        int opcode = instruction(index).getOpcode();
        return opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
    }

    /** The instructions that follow this one directly when it completes. */
    public List<Integer> successors(int index) {
        return successors.get(index);
    }

    public int line(int index) {
        for (int i = index; i >= 0; i--) {
            if (instruction(i) instanceof LineNumberNode number) {
                return number.line;
            }
        }
        return 0;
    }

    /** The catch clauses around an instruction, innermost first. A {@code finally} has no type. */
    public List<TryCatchBlockNode> handlers(int index) {
        return handlers.get(index);
    }

    public int start(TryCatchBlockNode handler) {
        return node.instructions.indexOf(handler.handler);
    }

    public List<TryCatchBlockNode> clauses() {
        return node.tryCatchBlocks;
    }

    /** Where the code that the clause guards begins. */
    public int tryStart(TryCatchBlockNode handler) {
        return node.instructions.indexOf(handler.start);
    }

    /** The instructions that run from this one on when nothing fails, as far as they complete. */
    public BitSet reach(int start, IntPredicate completes) {
        return walk(List.of(start), completes, false);
    }

    /** Whether the method can return from this instruction on, by way of those that complete. */
    public boolean canReturn(int start, IntPredicate completes) {
        return reach(start, completes).stream().anyMatch(this::isReturn);
    }

    /** The instructions that can run after this one has completed. */
    public BitSet after(int index, boolean throughHandlers) {
        return walk(successors.get(index), next -> true, throughHandlers);
    }

    private BitSet walk(List<Integer> starts, IntPredicate completes, boolean throughHandlers) {
        BitSet reached = new BitSet();
        Deque<Integer> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            int next = open.remove();
            if (!reached.get(next)) {
                reached.set(next);
                if (completes.test(next)) {
                    open.addAll(successors.get(next));
                }
                if (throughHandlers) {
                    handlers(next).forEach(handler -> open.add(start(handler)));
                }
            }
        }
        return reached;
    }

    /** What each conditional jump compares. */
    Map<Integer, List<Origin>> tests() {
        return tests;
    }

    /** Whether the method can return normally once the handler has caught something. */
    public boolean goesOnAfter(TryCatchBlockNode handler) {
        return after(start(handler), false).stream().anyMatch(this::isReturn);
    }

    private void note(int index, int line, Frame<Origin> frame) {
        AbstractInsnNode instruction = instruction(index);
        int opcode = instruction.getOpcode();
        if (instruction instanceof MethodInsnNode call) {
            List<Origin> values =
                    top(frame, Type.getArgumentCount(call.desc) + (opcode == Opcodes.INVOKESTATIC ? 0 : 1));
            calls.add(new Call(this, index, line, opcode, call.owner, call.name, call.desc, values, null));
        } else if (instruction instanceof InvokeDynamicInsnNode dynamic
                && dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && dynamic.bsmArgs[1] instanceof Handle target) {
            int invoke = switch (target.getTag()) {
                case Opcodes.H_INVOKESTATIC, Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESTATIC;
                case Opcodes.H_INVOKESPECIAL -> Opcodes.INVOKESPECIAL;
                default -> Opcodes.INVOKEVIRTUAL;
            };
            List<Origin> captured = top(frame, Type.getArgumentCount(dynamic.desc));
            calls.add(new Call(
                    this,
                    index,
                    line,
                    invoke,
                    target.getOwner(),
                    target.getName(),
                    target.getDesc(),
                    captured,
                    new Origin(1, -1, dynamic, null)));
        } else if (opcode == Opcodes.PUTFIELD
                || opcode == Opcodes.PUTSTATIC
                || opcode == Opcodes.ATHROW
                || opcode == Opcodes.MONITORENTER) {
            operands.put(index, top(frame, 1).get(0));
            if (opcode == Opcodes.PUTFIELD && isThis(top(frame, 2).get(0))) {
                ownFieldsSet.add((FieldInsnNode) instruction);
            }
        } else if (opcode >= Opcodes.IFEQ && opcode <= Opcodes.IF_ICMPLE) {
            tests.put(index, top(frame, opcode < Opcodes.IF_ICMPEQ ? 1 : 2));
        } else if (opcode == Opcodes.ARETURN) {
            returned.addAll(top(frame, 1));
        } else if (opcode == Opcodes.GETFIELD) {
            readsOwnField |= isThis(top(frame, 1).get(0));
        }
        if (!calls.isEmpty() && calls.get(calls.size() - 1).index() == index) {
            callsByInstruction.put(instruction, calls.get(calls.size() - 1));
        }
    }

    private static List<Origin> top(Frame<Origin> frame, int count) {
        return IntStream.range(frame.getStackSize() - count, frame.getStackSize())
                .mapToObj(frame::getStack)
                .toList();
    }
}
