package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.weave.WovenFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Who calls whom. One quick pass notes which methods name which; only those that matter get their data flow. */
public final class CallGraph {
    private static final int CACHED_BODIES = 5000;

    private final Program program;
    private final Map<String, List<Member>> mentions = new HashMap<>();
    private final Map<Member, List<Call>> callsByCallee = new Recent<>(CACHED_BODIES);
    private final Set<Member> byHand = new LinkedHashSet<>();
    private final NamesInText names = new NamesInText();
    private final List<Member> unresolved = new ArrayList<>();
    private final Set<String> namespaces = new HashSet<>();
    private final Map<Member, Body> bodies = new Recent<>(CACHED_BODIES);

    public CallGraph(Program program, Progress progress) {
        this.program = program;
        // A library's superclass counts too: its template methods call the application's overrides.
        Map<String, ClassSummary> types = new LinkedHashMap<>();
        program.classes().forEach(type -> types.put(type.name(), type));
        program.classes()
                .forEach(type -> program.supertypes(type).forEach(above -> types.putIfAbsent(above.name(), above)));
        int done = 0;
        for (ClassSummary type : types.values()) {
            if (WovenFormat.hasSuperCalls(type)) {
                program.node(type).accept(new Scanner(type));
            } else {
                ClassFiles.read(
                        program.bytes(type),
                        type.displayName(),
                        new Scanner(type),
                        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            }
            progress.step("Reading calls", ++done, types.size());
        }
    }

    public Body body(Member member) {
        return bodies.computeIfAbsent(member, key -> new Body(key, program.node(key)));
    }

    /** Whether some code calls into a package such as {@code jakarta/persistence}. */
    public boolean uses(String namespace) {
        return namespaces.contains(namespace);
    }

    /** The methods that use Spring's transaction classes themselves. */
    public Set<Member> handlingTransactions() {
        return byHand;
    }

    /** The methods in place of whose code Eclipse's compiler has put a throw. */
    public List<Member> unresolved() {
        return unresolved;
    }

    /** Of the strings in code, and in the annotations of methods. */
    public NamesInText names() {
        return names;
    }

    /** The calls that may run the method. */
    public List<Call> callsOf(Member callee) {
        return callsByCallee.computeIfAbsent(callee, this::findCallsOf);
    }

    private List<Call> findCallsOf(Member callee) {
        List<Call> found = new ArrayList<>();
        Set<Member> callers = new LinkedHashSet<>();
        for (ClassSummary named : classesThatName(callee)) {
            callers.addAll(mentions.getOrDefault(
                    mentionKey(named.name(), callee.name(), callee.method().descriptor()), List.of()));
        }
        for (Member caller : callers) {
            for (Call call : body(caller).calls()) {
                if (call.name().equals(callee.name()) && targets(call).contains(callee)) {
                    found.add(call);
                }
            }
        }
        return found;
    }

    /** The {@code new} expressions of a class. */
    public List<Call> creationsOf(ClassSummary type) {
        return program.members(type).stream()
                .filter(Member::isConstructor)
                .flatMap(constructor -> callsOf(constructor).stream())
                .filter(call -> !call.isOnThis())
                .toList();
    }

    /** The methods that a call may run, as far as they are known. */
    public List<Member> targets(Call call) {
        if (call.opcode() != Opcodes.INVOKEVIRTUAL && call.opcode() != Opcodes.INVOKEINTERFACE) {
            return Stream.ofNullable(resolve(call.owner(), call)).toList();
        }
        Origin receiver = call.receiver();
        String exact = receiver == null ? null : receiver.newType();
        String type = exact != null
                ? exact
                : call.isOnThis() && !isPrivate(call) ? call.caller().owner().name() : call.owner();
        Member resolved = resolve(type, call);
        return resolved == null
                ? List.of()
                : exact != null ? List.of(resolved) : program.implementations(resolved, type);
    }

    private boolean isPrivate(Call call) {
        Member named = resolve(call.owner(), call);
        return named != null && named.is(Opcodes.ACC_PRIVATE);
    }

    private @Nullable Member resolve(String type, Call call) {
        return PlainPackages.contain(type) ? null : program.resolve(type, call.name(), call.descriptor());
    }

    /** Without types, since a call may name an erased declaration. */
    private static String mentionKey(String owner, String name, String descriptor) {
        return owner + "." + name + "." + Type.getArgumentCount(descriptor);
    }

    /** A call may name the method by its own class, by one that inherits it, or by one whose method it overrides. */
    private Set<ClassSummary> classesThatName(Member callee) {
        Set<ClassSummary> types = new TreeSet<>(Comparator.comparing(ClassSummary::name));
        types.add(callee.owner());
        if (!callee.isConstructor() && !callee.is(Opcodes.ACC_PRIVATE)) {
            types.addAll(program.supertypes(callee.owner()));
            for (ClassSummary subtype : program.subtypes(callee.owner().name())) {
                types.add(subtype);
                types.addAll(callee.hasCode() ? program.supertypes(subtype) : List.of());
            }
        }
        return types;
    }

    private final class Scanner extends ClassVisitor {
        private final Map<String, Member> members = new HashMap<>();

        Scanner(ClassSummary type) {
            super(Opcodes.ASM9);
            program.members(type).forEach(member -> members.put(member.method().key(), member));
        }

        @Override
        public @Nullable MethodVisitor visitMethod(
                int access,
                String name,
                String descriptor,
                @Nullable String signature,
                String @Nullable [] exceptions) {
            Member caller = members.get(WovenFormat.unwovenName(name) + descriptor);
            if (caller == null || caller.is(Opcodes.ACC_BRIDGE)) {
                return null;
            }
            return new MethodVisitor(api) {
                @Override
                public void visitMethodInsn(int opcode, String owner, String callee, String type, boolean onInterface) {
                    mention(caller, owner, callee, type);
                }

                @Override
                public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                    return new AnnotationVisitor(api) {
                        @Override
                        public void visit(@Nullable String element, Object value) {
                            names.read(value);
                        }
                    };
                }

                @Override
                public void visitLdcInsn(Object value) {
                    names.read(value);
                    if (value instanceof String text && text.startsWith(ClassFiles.UNRESOLVED)) {
                        unresolved.add(caller);
                    }
                }

                @Override
                public void visitInvokeDynamicInsn(String callee, String type, Handle bootstrap, Object... arguments) {
                    if (arguments.length > 1 && arguments[1] instanceof Handle target) {
                        mention(caller, target.getOwner(), target.getName(), target.getDesc());
                    }
                }
            };
        }

        private void mention(Member caller, String owner, String name, String descriptor) {
            if (owner.startsWith("javax/") || owner.startsWith("jakarta/")) {
                namespaces.add(owner.substring(0, Math.max(0, owner.indexOf('/', "jakarta/".length()))));
            } else if (owner.startsWith("org/springframework/transaction/")) {
                byHand.add(caller);
            } else if (owner.startsWith("org/springframework/orm/jpa/")) {
                namespaces.add("org/springframework/orm/jpa");
            } else if (!PlainPackages.contain(owner) && !name.startsWith("txweave$")) {
                List<Member> callers =
                        mentions.computeIfAbsent(mentionKey(owner, name, descriptor), key -> new ArrayList<>(2));
                if (callers.isEmpty() || !callers.get(callers.size() - 1).equals(caller)) {
                    callers.add(caller);
                }
            }
        }
    }
}
