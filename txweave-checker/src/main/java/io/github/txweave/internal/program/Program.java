package io.github.txweave.internal.program;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.BadInputException;
import io.github.txweave.internal.classes.ClassFiles;
import io.github.txweave.internal.classes.ClassIndex;
import io.github.txweave.internal.classes.ClassSource;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.MethodSummary;
import io.github.txweave.internal.classes.Selection;
import io.github.txweave.internal.weave.Unweaver;
import io.github.txweave.internal.weave.Weaver;
import io.github.txweave.internal.weave.WovenFormat;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The classes under analysis and their class path. Only declarations are kept for all of them; code is read again
 * when a question needs it, so that memory stays flat on a large application.
 */
public final class Program {
    private static final int CACHED_CLASSES = 1000;

    private static final ClassSource JDK = ClassSource.of(ClassLoader.getPlatformClassLoader());

    private final ClassIndex index;
    private final ClassSource bytes;
    private final Map<String, ClassSummary> own = new LinkedHashMap<>();
    private final Map<String, List<ClassSummary>> supertypes = new HashMap<>();
    private final Map<String, List<ClassSummary>> subtypes = new HashMap<>();
    private final Map<String, Set<String>> toBeWoven = new HashMap<>();
    private final SortedSet<String> missing = new TreeSet<>();
    private final ClassIndex jdk = new ClassIndex(JDK);
    private final Map<String, Set<String>> lineages = new HashMap<>();
    private final Map<List<Object>, List<Member>> implementations = new HashMap<>();
    private final Map<String, ClassNode> nodes = new Recent<>(CACHED_CLASSES);

    /** {@code bytes} finds the classes named as well as those of the class path, as {@code index} does. */
    public Program(Collection<String> classNames, ClassIndex index, ClassSource bytes) {
        this.index = index;
        this.bytes = bytes;
        for (String name : classNames) {
            ClassSummary type = index.find(name);
            if (type != null && !type.isGeneratedProxy()) {
                own.put(name, type);
            }
        }
        for (ClassSummary type : own.values()) {
            ClassIndex.Supertypes found = index.supertypes(type);
            supertypes.put(type.name(), found.found());
            missing.addAll(found.missing());
            found.found()
                    .forEach(supertype -> subtypes.computeIfAbsent(supertype.name(), key -> new ArrayList<>())
                            .add(type));
        }
    }

    public ClassIndex index() {
        return index;
    }

    public Collection<ClassSummary> classes() {
        return own.values();
    }

    public boolean isOwn(ClassSummary type) {
        return own.containsKey(type.name());
    }

    /** The types that the analysis needed and did not find. */
    public SortedSet<String> missing() {
        return missing;
    }

    public @Nullable ClassSummary find(String name) {
        return (name.startsWith("java/") ? jdk : index).find(name);
    }

    /** Superclasses first, outside the JDK and other packages without transactions. */
    public List<ClassSummary> supertypes(ClassSummary type) {
        return supertypes.computeIfAbsent(
                type.name(), name -> index.supertypes(type).found());
    }

    /** Among the classes under analysis. */
    public List<ClassSummary> subtypes(String name) {
        return subtypes.getOrDefault(name, List.of());
    }

    /** The type's own name and those of all its supertypes, as far as they can be followed. */
    public Set<String> lineage(String name) {
        return lineages.computeIfAbsent(name, this::findLineage);
    }

    public boolean isA(String name, String supertype) {
        return name.equals(supertype) || lineage(name).contains(supertype);
    }

    /** Whether one object can be of both types. */
    public boolean areRelated(String first, String second) {
        return isA(first, second)
                || isA(second, first)
                || subtypes(first).stream().anyMatch(below -> isA(below.name(), second));
    }

    /** The first annotation on the class or a supertype that matches, directly or by composition. */
    public @Nullable String annotationOn(ClassSummary type, Pattern wanted) {
        List<String> names = new ArrayList<>(type.annotations());
        supertypes(type).forEach(above -> names.addAll(above.annotations()));
        return index.findAnnotation(names, wanted.asMatchPredicate());
    }

    private Set<String> findLineage(String name) {
        Set<String> names = new LinkedHashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(name));
        while (!open.isEmpty()) {
            String next = open.remove();
            ClassSummary type = names.add(next) ? find(next) : null;
            if (type != null) {
                open.addAll(type.directSupertypes());
            }
        }
        return names;
    }

    /** The methods as the compiler wrote them, without what weaving added. */
    public List<Member> members(ClassSummary type) {
        return type.methods().stream()
                .filter(method -> !WovenFormat.isAdded(method))
                .map(method -> new Member(type, method))
                .toList();
    }

    /** The declaration that a call instruction names, looked up as the JVM does. */
    public @Nullable Member resolve(String owner, String name, String descriptor) {
        ClassSummary type = owner.startsWith("[") ? null : find(owner);
        if (type == null) {
            return null;
        }
        Member found = declared(type, name, descriptor);
        for (Iterator<ClassSummary> above = supertypes(type).iterator(); found == null && above.hasNext(); ) {
            found = declared(above.next(), name, descriptor);
        }
        return found;
    }

    /** The declarations that the method overrides, nearest first. */
    public List<Member> overridden(Member member) {
        List<Member> found = new ArrayList<>();
        for (ClassSummary supertype : supertypes(member.owner())) {
            for (MethodSummary method : supertype.methods()) {
                // Eclipse's compiler does not repeat a bridge that the class inherits.
                if (overrides(member, method) || found.stream().anyMatch(nearer -> overrides(nearer, method))) {
                    found.add(new Member(supertype, method));
                }
            }
        }
        return found;
    }

    /** The method and its overrides below the given class: all that a virtual call on that class may run. */
    public List<Member> implementations(Member member, String receiverType) {
        if (!member.method().isVirtual() || subtypes(receiverType).isEmpty()) {
            return List.of(member);
        }
        return implementations.computeIfAbsent(List.of(member, receiverType), key -> {
            Set<Member> found = new LinkedHashSet<>(List.of(member));
            for (ClassSummary subtype : subtypes(receiverType)) {
                Stream.ofNullable(implementationIn(subtype, member)).forEach(found::add);
            }
            return List.copyOf(found);
        });
    }

    /** The class's own override, or the one that it inherits from a superclass. */
    public @Nullable Member implementationIn(ClassSummary type, Member member) {
        for (ClassSummary above : Stream.concat(
                        Stream.of(type), supertypes(type).stream().filter(each -> !each.isInterface()))
                .toList()) {
            for (MethodSummary method : above.methods()) {
                if (method.name().equals(member.name()) && overrides(new Member(above, method), member.method())) {
                    return new Member(above, method);
                }
            }
        }
        return null;
    }

    /** Whether {@code @InterceptSelfCalls} selects it. */
    public boolean isSelected(Member member) {
        return member.method().isSourceMethod()
                && new Selection(index).selects(member.owner(), member.method(), supertypes(member.owner()));
    }

    public boolean isWoven(Member member) {
        String key = member.method().key();
        return toBeWoven.getOrDefault(member.owner().name(), Set.of()).contains(key)
                || WovenFormat.wovenMethods(member.owner()).contains(key);
    }

    /** Makes the classes count as they will be once the build has woven them. */
    public void assumeWoven(List<ClassSummary> types) {
        Weaver weaver = new Weaver(index, reportedByTheBuild -> {});
        Set<String> names = types.stream().map(ClassSummary::name).collect(Collectors.toSet());
        types.forEach(type -> weaver.survey(type, names::contains));
        types.forEach(type -> toBeWoven.put(type.name(), weaver.plan(type).methods()));
    }

    public byte[] bytes(ClassSummary type) {
        try {
            byte[] found = type.name().startsWith("java/") ? JDK.find(type.name()) : bytes.find(type.name());
            return requireNonNull(found, type.name());
        } catch (IOException failure) {
            throw BadInputException.unreadable(type.displayName(), failure);
        }
    }

    /** The class with its code and annotation values, as it was before any weaving. */
    public ClassNode node(ClassSummary type) {
        ClassNode node = nodes.get(type.name());
        if (node == null) {
            node = new ClassNode();
            ClassFiles.read(bytes(type), type.displayName(), node, ClassReader.SKIP_FRAMES);
            Unweaver.restore(node);
            nodes.put(type.name(), node);
        }
        return node;
    }

    public MethodNode node(Member member) {
        return node(member.owner()).methods.stream()
                .filter(method -> method.name.equals(member.name())
                        && method.desc.equals(member.method().descriptor()))
                .findFirst()
                .orElseThrow();
    }

    public Location locate(ClassSummary type, int line) {
        String name = type.name();
        String file = node(type).sourceFile;
        return new Location(
                file == null
                        ? name.replaceFirst("\\$[^/]*$", "") + ".java"
                        : name.substring(0, name.lastIndexOf('/') + 1) + file,
                line);
    }

    /** A class file does not record where a declaration stands, so this is the first line of the code. */
    public Location locate(Member member) {
        for (AbstractInsnNode instruction : node(member).instructions) {
            if (instruction instanceof LineNumberNode first) {
                return locate(member.owner(), first.line);
            }
        }
        return locate(member.owner(), 0);
    }

    /** With differing descriptors, only a bridge shows that generics make them the same method. */
    private static boolean overrides(Member member, MethodSummary other) {
        return member.method().mayOverride(other)
                && (member.method().descriptor().equals(other.descriptor())
                        || member.owner().methods().stream()
                                .anyMatch(bridge -> bridge.is(Opcodes.ACC_BRIDGE)
                                        && bridge.key().equals(other.key())));
    }

    private static @Nullable Member declared(ClassSummary type, String name, String descriptor) {
        for (MethodSummary method : type.methods()) {
            if (method.name().equals(name)
                    && method.descriptor().equals(descriptor)
                    && !method.is(Opcodes.ACC_BRIDGE)) {
                return new Member(type, method);
            }
        }
        return null;
    }
}
