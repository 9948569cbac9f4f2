package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import io.github.txweave.internal.program.Propagation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/** Finds the settings of the {@code TransactionTemplate} that a callback is given to. */
final class Templates {
    private static final Pattern TYPE =
            Pattern.compile("org/springframework/transaction/support/Transaction(Template|Operations)");
    private static final Pattern NAMED_NEW = Pattern.compile("(?i).*(requires?_?new|new_?(tx|transaction)).*");

    /** Spring numbers them in the order of the enum. */
    private static final List<Propagation> BY_NUMBER = List.of(Propagation.values());

    private final Program program;
    private final CallGraph calls;
    private final Receivers receivers;
    private final List<Member> beanMethods;

    Templates(Program program, CallGraph calls, Receivers receivers) {
        this.program = program;
        this.calls = calls;
        this.receivers = receivers;
        this.beanMethods = calls.handlingTransactions().stream()
                .filter(member -> Roles.isBeanMethod(member)
                        && isOne(
                                Type.getReturnType(member.method().descriptor()).getInternalName()))
                .toList();
    }

    static boolean isOne(String type) {
        return TYPE.matcher(type).matches();
    }

    /** For any call that runs a function in a transaction. */
    Attribute of(Call call) {
        SortedMap<String, Object> values = new TreeMap<>();
        Origin template = call.receiver();
        if (template != null && isOne(call.owner())) {
            settings(call.body(), template).stream()
                    .filter(setter -> !setter.caller().equals(call.caller()) || setter.index() < call.index())
                    .forEach(setter -> note(setter, values));
        }
        FieldInsnNode field = template == null ? null : template.field();
        if (NAMED_NEW.matcher(call.name() + (field == null ? "" : field.name)).matches()) {
            values.putIfAbsent("propagation", Propagation.REQUIRES_NEW.name());
        }
        return Attribute.inCode(values);
    }

    /** For a method that begins a transaction by hand. */
    Attribute begunIn(Body body) {
        SortedMap<String, Object> values = new TreeMap<>();
        body.calls().forEach(setter -> note(setter, values));
        if (!inOwnSession(body).isEmpty()) {
            values.put("propagation", Propagation.REQUIRES_NEW.name());
        }
        return Attribute.byHand(values);
    }

    /** The code after the method has begun a transaction through JPA or Hibernate, which is none of Spring's. */
    static BitSet inOwnSession(Body body) {
        BitSet code = new BitSet();
        body.calls().stream()
                .filter(call -> call.name().matches("begin(Transaction)?") && DataCalls.isOfJpa(call))
                .forEach(call -> code.or(body.after(call.index(), true)));
        return code;
    }

    private List<Call> settings(Body body, Origin template) {
        FieldInsnNode field = template.field();
        if (field == null) {
            return settingsWhereMade(body, template);
        }
        List<Call> found = new ArrayList<>();
        receivers.assignments(field).forEach(each -> found.addAll(settingsWhereMade(each.body(), each.value())));
        receivers.reads(field).forEach(each -> found.addAll(callsOn(each.body(), each.value())));
        if (receivers.assignments(field).stream().allMatch(each -> each.value().parameter() > 0)) {
            beanMethods.stream()
                    .filter(bean -> beanMethods.size() == 1 || bean.name().equals(field.name))
                    .forEach(bean -> found.addAll(calls.body(bean).calls()));
        }
        return found;
    }

    private List<Call> settingsWhereMade(Body body, Origin template) {
        List<Call> found = new ArrayList<>(callsOn(body, template));
        for (Call constructor : callsOn(body, template)) {
            if (constructor.isConstructor() && constructor.values().size() > 2) {
                found.addAll(callsOn(body, constructor.values().get(2)));
            }
        }
        Call factory = body.maker(template);
        for (Member target : factory == null ? List.<Member>of() : calls.targets(factory)) {
            found.addAll(
                    target.hasCode() && program.isOwn(target.owner())
                            ? calls.body(target).calls()
                            : List.of());
        }
        return found;
    }

    private static List<Call> callsOn(Body body, Origin object) {
        return body.calls().stream()
                .filter(call -> object.equals(call.receiver()))
                .toList();
    }

    private static boolean alwaysRuns(Call call) {
        return !call.body().canReturn(0, index -> index != call.index());
    }

    private static void note(Call setter, Map<String, Object> values) {
        if (setter.values().size() != 2 || !setter.owner().startsWith("org/springframework/transaction/")) {
            return;
        }
        Origin argument = setter.values().get(1);
        Integer number = argument.number();
        Call conversion = setter.body().maker(argument);
        Origin constant = conversion == null ? null : conversion.receiver();
        if (setter.name().equals("setReadOnly")) {
            // A template that is switched back and forth is not known to be read-only at any one call.
            values.put(
                    "readOnly",
                    Objects.equals(number, 1) && alwaysRuns(setter) && !Boolean.FALSE.equals(values.get("readOnly")));
        } else if (setter.name().equals("setPropagationBehaviorName")) {
            values.put("propagation", setter.body().text(argument).replace("PROPAGATION_", ""));
        } else if (setter.name().equals("setPropagationBehavior") || setter.isConstructor()) {
            if (number != null && number > 0 && number < BY_NUMBER.size()) {
                values.put("propagation", BY_NUMBER.get(number).name());
            } else if (constant != null
                    && constant.field() != null
                    && constant.field().owner.endsWith("/Propagation")) {
                values.put("propagation", constant.field().name);
            }
        }
    }
}
