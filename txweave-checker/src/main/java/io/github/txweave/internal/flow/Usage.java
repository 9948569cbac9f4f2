package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Attributes;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.XmlTransactions;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Tells what it means that no call of a method is in sight: it is an entry point, or unused, or its caller is hidden. */
public final class Usage {
    private static final int MAX_CALLERS = 50;
    /** What Spring's listener adapters call unless they are told otherwise. */
    private static final String DEFAULT_LISTENER_METHOD = "handleMessage";

    private static final Pattern ENDPOINT =
            Pattern.compile("org/springframework/web/bind/annotation/\\w+Mapping|(jakarta|javax)/ws/rs/(GET|POST)");
    /** Any other annotation may be how some framework finds the method. */
    private static final Pattern CALLS_NOTHING = Pattern.compile(
            ".*/(Transactional|Deprecated|Primary)|org/springframework/(stereotype/(Component|Service|Repository)|cache/annotation/.*)");

    private final Program program;
    private final CallGraph calls;
    private final Attributes attributes;
    private final Roles roles;
    private final XmlTransactions xml;
    private final boolean complete;
    private final boolean hasEndpoints;
    /** The types that code which did not compile has at hand. */
    private final Set<String> inReachOfHiddenCode = new HashSet<>();

    private final Map<String, Boolean> calledFromOutside = new HashMap<>();

    /** {@code complete} is false where the classes are only a selection, which may well leave out the callers. */
    Usage(Program program, CallGraph calls, Attributes attributes, Roles roles, XmlTransactions xml, boolean complete) {
        this.xml = xml;
        this.program = program;
        this.calls = calls;
        this.attributes = attributes;
        this.roles = roles;
        this.complete = complete;
        this.hasEndpoints = complete
                && program.classes().stream()
                        .flatMap(type -> type.methods().stream())
                        .flatMap(method -> method.annotations().stream())
                        .anyMatch(ENDPOINT.asMatchPredicate());
        calls.unresolved().forEach(this::noteHiddenCode);
    }

    /** For a method with no caller in sight: why no path begins there. Null when one may. */
    @Nullable
    String whyNoEntry(Member member, boolean leadsToACall) {
        if (leadsToACall && isPrivateHelper(member)) {
            return "which is private and has no caller in sight";
        }
        if (leadsToACall && !member.is(Opcodes.ACC_PUBLIC) && mayHaveHiddenCaller(member)) {
            return "whose caller may be among the methods that did not compile";
        }
        return complete && isHook(member) ? "which is not public and has no caller in sight" : null;
    }

    /** With no caller it is dead code, since it has no annotation by which some framework could find it. */
    public static boolean isPrivateHelper(Member member) {
        return member.is(Opcodes.ACC_PRIVATE) && member.method().annotations().isEmpty();
    }

    /** Whether a web application has no way to the method. */
    public boolean isUnused(Member start) {
        Set<Member> seen = new HashSet<>(List.of(start));
        for (Deque<Member> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            Member member = open.remove();
            if (!hasEndpoints || seen.size() > MAX_CALLERS || mayBeCalledUnseen(member)) {
                return false;
            }
            calls.callsOf(member).stream().map(Call::caller).filter(seen::add).forEach(open::add);
        }
        return true;
    }

    /** Whether no other module can be expected to call it. */
    boolean seesAllCallers(Member member) {
        return (hasEndpoints || !member.is(Opcodes.ACC_PUBLIC)) && !mayHaveHiddenCaller(member);
    }

    /** Whether code that did not compile has the method's class at hand. */
    public boolean mayHaveHiddenCaller(Member member) {
        String owner = member.owner().name();
        if (inReachOfHiddenCode.isEmpty()) {
            return false;
        }
        return Stream.concat(
                        program.lineage(owner).stream(),
                        program.subtypes(owner).stream().map(ClassSummary::name))
                .filter(name -> member.is(Opcodes.ACC_PRIVATE) ? name.equals(owner) : !PlainPackages.contain(name))
                .anyMatch(inReachOfHiddenCode::contains);
    }

    /** A helper or hook that has only its class's annotation. Nobody asked for a transaction of its own. */
    private boolean isHook(Member member) {
        Attribute attribute = attributes.of(member);
        return attribute != null
                && attribute.onClass()
                && member.method().annotations().stream().allMatch(CALLS_NOTHING.asMatchPredicate())
                && Stream.concat(Stream.of(member), program.overridden(member).stream())
                        .anyMatch(each -> !each.is(Opcodes.ACC_PUBLIC));
    }

    private boolean mayBeCalledUnseen(Member member) {
        if (!member.sourceName().equals(member.name())) {
            return false;
        }
        // What configuration calls by name, such as an init method or a job, takes no arguments.
        return Type.getArgumentCount(member.method().descriptor()) == 0
                || calls.names().contain(member.name())
                || xml.names().contain(member.name())
                || member.isConstructor()
                || member.is(Opcodes.ACC_STATIC)
                || !program.isOwn(member.owner())
                || isMarked(member)
                || member.name().equals(DEFAULT_LISTENER_METHOD)
                || roles.overridesForeignMethod(member)
                || program.subtypes(member.owner().name()).stream()
                        .anyMatch(heir -> roles.overridesForeignMethod(new Member(heir, member.method())))
                || roles.hasMissingSupertype(member.owner())
                || mayHaveHiddenCaller(member)
                || !calledFromOutside.computeIfAbsent(
                        member.owner().name(), name -> isCalledFromOutside(member.owner()));
    }

    private boolean isMarked(Member member) {
        return Stream.concat(Stream.of(member), program.overridden(member).stream())
                        .flatMap(each -> Stream.concat(
                                each.method().annotations().stream(), each.owner().annotations().stream()))
                        .anyMatch(CALLS_NOTHING.asMatchPredicate().negate())
                || program.subtypes(member.owner().name()).stream()
                        .flatMap(type -> type.annotations().stream())
                        .anyMatch(CALLS_NOTHING.asMatchPredicate().negate());
    }

    /** If no other class calls any of its methods, its callers are in some module that was not given. */
    private boolean isCalledFromOutside(ClassSummary type) {
        return program.members(type).stream()
                .filter(member ->
                        member.method().isVirtual() && !member.method().isOfObject())
                .anyMatch(member -> calls.callsOf(member).stream()
                        .anyMatch(call ->
                                !call.isOnThis() && !isPartOf(call.caller().owner(), type)));
    }

    private static boolean isPartOf(ClassSummary inner, ClassSummary outer) {
        return inner.name().equals(outer.name()) || inner.name().startsWith(outer.name() + "$");
    }

    private void noteHiddenCode(Member hidden) {
        inReachOfHiddenCode.add(hidden.owner().name());
        program.node(hidden.owner())
                .fields
                .forEach(field ->
                        inReachOfHiddenCode.add(Type.getType(field.desc).getInternalName()));
    }
}
