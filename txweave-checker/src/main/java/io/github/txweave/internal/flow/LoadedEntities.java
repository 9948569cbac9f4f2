package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.program.Annotations;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Body;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Recent;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FieldNode;

/** Finds the writes that no call names: JPA saves a change to an entity that the transaction has loaded. */
public final class LoadedEntities {
    private static final int MAX_DEPTH = 3;
    private static final int CACHED_METHODS = 5000;
    /** The JDK's ways to get at what a query has returned. */
    private static final Pattern UNWRAPS = Pattern.compile(
            "get|getFirst|getLast|orElse|orElseThrow|requireNonNull|iterator|next|stream|filter|sorted|findFirst|findAny");

    private static final Pattern ALTERS = Pattern.compile("(add|remove|put)(All|If)?|clear");

    private final Analysis analysis;
    private final Map<List<Object>, Optional<Call>> changes = new Recent<>(CACHED_METHODS);
    private final Map<Member, Boolean> managers = new Recent<>(CACHED_METHODS);
    private final Map<List<Object>, Boolean> loaders = new Recent<>(CACHED_METHODS);

    public LoadedEntities(Analysis analysis) {
        this.analysis = analysis;
    }

    /** The call, here or further in, that changes a loaded entity. Null when none is seen. */
    public @Nullable Call changeBy(Call call) {
        return changeBy(call, Set.of(), MAX_DEPTH);
    }

    /** {@code given} are the parameters of the calling method that hold loaded entities. */
    private @Nullable Call changeBy(Call call, Set<Integer> given, int depth) {
        if (changesAssociation(call, given)) {
            return call;
        }
        if (!analysis.effects().of(call).contains(Effect.CHANGES_ENTITY) || managesEntities(call.body())) {
            return null;
        }
        Set<Integer> loaded = IntStream.range(0, call.values().size())
                .filter(i -> isLoaded(call.body(), call.values().get(i), given, MAX_DEPTH))
                .boxed()
                .collect(Collectors.toSet());
        Call handedTo =
                call.lambda() == null ? null : analysis.callees().use(call).at();
        if (handedTo != null
                && handedTo.owner().startsWith("java/")
                && !handedTo.values().isEmpty()
                && isLoaded(handedTo.body(), handedTo.values().get(0), given, MAX_DEPTH)) {
            // The function's first parameter comes after all that it has captured.
            loaded.add(call.values().size());
        }
        for (Member target : analysis.callees().of(call)) {
            Call change = loaded.contains(0) && setsColumn(target, MAX_DEPTH)
                    ? call
                    : depth > 0 && sharesSession(call, target) ? changeIn(target, loaded, depth - 1) : null;
            if (change != null) {
                return change;
            }
        }
        return null;
    }

    /** Whether it adds to or takes from a collection of a loaded entity, and JPA saves that. */
    private boolean changesAssociation(Call call, Set<Integer> given) {
        Origin collection = call.receiver();
        Call getter = collection != null
                        && call.owner().startsWith("java/util/")
                        && ALTERS.matcher(call.name()).matches()
                ? call.body().maker(collection)
                : null;
        return getter != null
                && getter.values().size() == 1
                && analysis.callees().of(getter).stream().anyMatch(this::returnsSavedCollection)
                && isLoaded(call.body(), getter.values().get(0), given, MAX_DEPTH)
                && !managesEntities(call.body());
    }

    /** The inverse side of an association is not sure to be saved, unless it removes its orphans. */
    private boolean returnsSavedCollection(Member getter) {
        return analysis.calls().body(getter).returned().stream()
                .flatMap(value -> Stream.ofNullable(value.field()))
                .flatMap(read -> analysis.program().node(getter.owner()).fields.stream()
                        .filter(field -> field.name.equals(read.name) && field.visibleAnnotations != null))
                .flatMap(field -> field.visibleAnnotations.stream())
                .filter(annotation -> annotation.desc.matches(".*(ToMany|ElementCollection);"))
                .map(Annotations::values)
                .anyMatch(
                        values -> !values.containsKey("mappedBy") || Boolean.TRUE.equals(values.get("orphanRemoval")));
    }

    private @Nullable Call changeIn(Member member, Set<Integer> given, int depth) {
        List<Object> key = List.of(member, given, depth);
        Optional<Call> found = changes.get(key);
        if (found == null) {
            found = analysis.calls().body(member).calls().stream()
                    .map(call -> changeBy(call, given, depth))
                    .filter(Objects::nonNull)
                    .findFirst();
            changes.put(key, found);
        }
        return found.orElse(null);
    }

    private boolean isLoaded(Body body, Origin value, Set<Integer> given, int depth) {
        Call maker = body.maker(value);
        if (maker == null || maker.lambda() != null) {
            return given.contains(value.parameter());
        }
        if (analysis.dataCalls().loadsWithJpa(maker)) {
            return true;
        }
        boolean passesOn = maker.owner().startsWith("java/")
                ? UNWRAPS.matcher(maker.name()).matches() && !hasFallback(maker)
                : analysis.dataCalls().isEntity(analysis.program().find(maker.owner()))
                        && maker.name().startsWith("get");
        if (passesOn) {
            return !maker.values().isEmpty() && isLoaded(body, maker.values().get(0), given, depth);
        }
        List<Member> targets = depth == 0 ? List.of() : analysis.callees().of(maker);
        return !targets.isEmpty()
                && targets.stream()
                        .allMatch(target -> sharesSession(maker, target)
                                && analysis.roles().adviceOn(target).isEmpty()
                                && returnsLoaded(target, depth - 1));
    }

    /** As {@code orElse(new Order())} has, and {@code orElse(null)} has not. */
    private static boolean hasFallback(Call unwrap) {
        return unwrap.name().equals("orElse") && unwrap.values().get(1).source() != null;
    }

    private boolean returnsLoaded(Member member, int depth) {
        List<Object> key = List.of(member, depth);
        Boolean found = loaders.get(key);
        if (found == null) {
            Body body = analysis.calls().body(member);
            found = !managesEntities(body)
                    && body.returned().stream().anyMatch(value -> isLoaded(body, value, Set.of(), depth));
            loaders.put(key, found);
        }
        return found;
    }

    private boolean sharesSession(Call call, Member target) {
        Attribute applied = analysis.callees().applied(call, target);
        return analysis.callees().runsDuring(call, target)
                && (applied == null || !applied.propagation().leaves());
    }

    /** Whether it takes entities out of the session, or gives one to a transaction of its own to save. */
    private boolean managesEntities(Body body) {
        return managers.computeIfAbsent(
                body.member(),
                key -> body.calls().stream()
                        .anyMatch(call ->
                                (DataCalls.isOfJpa(call) && call.name().matches("detach|evict|clear|setReadOnly"))
                                        || (takesAnEntity(call)
                                                && analysis.callees().of(call).stream()
                                                        .anyMatch(target -> !sharesSession(call, target)))));
    }

    private boolean takesAnEntity(Call call) {
        return Stream.of(Type.getArgumentTypes(call.descriptor()))
                .anyMatch(type -> type.getSort() == Type.OBJECT
                        && analysis.dataCalls().isEntity(analysis.program().find(type.getInternalName())));
    }

    private boolean setsColumn(Member method, int depth) {
        ClassSummary type = method.owner();
        if (method.is(Opcodes.ACC_STATIC) || !analysis.dataCalls().isEntity(type)) {
            return false;
        }
        Body body = analysis.calls().body(method);
        return body.ownFieldsSet().stream().anyMatch(this::isColumn)
                || (depth > 0
                        && body.calls().stream()
                                .filter(Call::isOnThis)
                                .flatMap(call -> analysis.callees().of(call).stream())
                                .anyMatch(next -> setsColumn(next, depth - 1)));
    }

    /** JPA reads {@code @Transient} on the field, or on its getter. */
    private boolean isColumn(FieldInsnNode set) {
        return analysis.program().lineage(set.owner).stream()
                .map(analysis.program()::find)
                .filter(analysis.dataCalls()::isEntity)
                .anyMatch(type -> analysis.program().node(type).fields.stream()
                                .anyMatch(field -> field.name.equals(set.name) && !isTransient(field))
                        && type.methods().stream()
                                .filter(getter -> getter.name()
                                        .replaceFirst("^(get|is)", "")
                                        .equalsIgnoreCase(set.name))
                                .flatMap(getter -> getter.annotations().stream())
                                .noneMatch(name -> name.endsWith("/Transient")));
    }

    private static boolean isTransient(FieldNode field) {
        return (field.access & Opcodes.ACC_TRANSIENT) != 0
                || (field.visibleAnnotations != null
                        && field.visibleAnnotations.stream().anyMatch(each -> each.desc.endsWith("/Transient;")));
    }
}
