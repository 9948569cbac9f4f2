package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Kotlin;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AnnotationNode;

/** Finds each method's transaction attribute, in the order in which Spring looks. */
public final class Attributes {
    private static final String CONTEXT = "org/springframework/context/annotation/";
    private static final Map<String, String> STANDARD_NAMES =
            Map.of("value", "propagation", "rollbackOn", "rollbackFor", "dontRollbackOn", "noRollbackFor");

    private final Program program;
    private final TransactionAnnotations annotations;
    private final List<String> read;
    private final List<String> ignored;
    private final Map<Member, Optional<Attribute>> cache = new HashMap<>();

    private final XmlTransactions xml;
    private final Set<Object> defaultManagerNames;

    public Attributes(Program program, int springVersion, XmlTransactions xml) {
        this.xml = xml;
        this.program = program;
        this.defaultManagerNames = defaultManagerNames(program, xml);
        this.annotations = new TransactionAnnotations(program.index());
        String current = springVersion >= 6 ? "jakarta" : "javax";
        String other = springVersion >= 6 ? "javax" : "jakarta";
        this.read = List.of(
                TransactionAnnotations.SPRING,
                current + "/transaction/Transactional",
                current + "/ejb/TransactionAttribute");
        this.ignored = List.of(other + "/transaction/Transactional", other + "/ejb/TransactionAttribute");
    }

    /** Whether the class or a supertype has a transaction annotation anywhere. It also notes missing annotations. */
    public boolean mayApplyIn(ClassSummary type) {
        return Stream.concat(Stream.of(type), program.supertypes(type).stream())
                .anyMatch(each -> isAnnotated(each.annotations())
                        || each.methods().stream().anyMatch(method -> isAnnotated(method.annotations())));
    }

    public @Nullable Attribute of(Member member) {
        return cache.computeIfAbsent(member, key -> Optional.ofNullable(find(key, read)))
                .orElse(null);
    }

    /** What a call through the proxy gets: the annotation's attribute, or else that of a {@code tx:advice}. */
    public @Nullable Attribute onProxy(Member member) {
        Attribute annotated = of(member);
        Attribute advice = annotated == null ? xml.adviceFor(program, member) : null;
        return advice == null ? annotated : withPlainManager(advice);
    }

    /** The attribute that an annotation of the other namespace would give, were this Spring to read it. */
    public @Nullable Attribute ignoredOn(Member member) {
        return find(member, ignored);
    }

    private @Nullable Attribute find(Member member, List<String> names) {
        if (!member.method().isSourceMethod() || Kotlin.isForwarder(member.owner(), member.method())) {
            return null;
        }
        List<Member> declarations = new ArrayList<>(List.of(member));
        declarations.addAll(program.overridden(member));
        for (Member declaration : declarations) {
            Attribute found = isAnnotated(declaration.method().annotations())
                    ? parse(program.node(declaration).visibleAnnotations, names, declaration.toString(), false)
                    : null;
            if (found != null) {
                return found;
            }
        }
        if (!member.method().isVirtual() || member.method().isOfObject()) {
            return null;
        }
        List<ClassSummary> types = new ArrayList<>(List.of(member.owner()));
        types.addAll(program.supertypes(member.owner()));
        for (ClassSummary type : types) {
            Attribute found = isAnnotated(type.annotations())
                    ? parse(program.node(type).visibleAnnotations, names, type.displayName(), true)
                    : null;
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    private boolean isAnnotated(List<String> names) {
        if (names.isEmpty()) {
            return false;
        }
        program.missing().addAll(annotations.missing(names));
        return annotations.anyTransactional(names);
    }

    private @Nullable Attribute parse(
            @Nullable List<AnnotationNode> present, List<String> names, String origin, boolean onClass) {
        for (String name : names) {
            Map<String, Object> written = Annotations.merged(program, present, name, new HashSet<>());
            if (written != null) {
                Map<String, String> renames = name.equals(TransactionAnnotations.SPRING)
                        ? Map.of("value", "transactionManager")
                        : STANDARD_NAMES;
                SortedMap<String, Object> values = new TreeMap<>();
                written.forEach((key, value) -> values.put(renames.getOrDefault(key, key), value));
                values.values().removeAll(List.of("", List.of(), false, "REQUIRED"));
                return withPlainManager(new Attribute(name, values, origin, onClass));
            }
        }
        return null;
    }

    /** Naming the default manager is the same as naming none. */
    private Attribute withPlainManager(Attribute attribute) {
        if (!defaultManagerNames.contains(attribute.manager())) {
            return attribute;
        }
        SortedMap<String, Object> values = new TreeMap<>(attribute.values());
        values.remove("transactionManager");
        return new Attribute(attribute.annotation(), values, attribute.origin(), attribute.onClass());
    }

    private static Set<Object> defaultManagerNames(Program program, XmlTransactions xml) {
        Set<Object> names = new HashSet<>(List.of(xml.defaultManager()));
        for (ClassSummary type : program.classes()) {
            for (Member member : program.members(type)) {
                Map<String, Object> bean = member.method().annotations().contains(CONTEXT + "Primary")
                                && member.method().descriptor().endsWith("TransactionManager;")
                        ? Annotations.on(program, member, CONTEXT + "Bean")
                        : null;
                if (bean != null
                        && bean.getOrDefault("name", bean.getOrDefault("value", List.of(member.name())))
                                instanceof List<?> given) {
                    names.addAll(given);
                }
            }
        }
        return names;
    }
}
