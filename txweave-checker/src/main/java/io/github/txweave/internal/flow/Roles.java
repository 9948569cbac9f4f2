package io.github.txweave.internal.flow;

import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.program.Annotations;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Program;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** What the container and other frameworks do with a class or method. */
public final class Roles {
    private static final Pattern CALLED_BY_FRAMEWORK = Pattern.compile(
            ".*/(Scheduled|Schedules|\\w*Listener|\\w*Mapping|ExceptionHandler|KafkaHandler|RabbitHandler|Bean|GET|POST|PUT|DELETE|ManagedOperation|ServiceActivator)");
    private static final Pattern CALLED_BY_CONTAINER =
            Pattern.compile(".*/(PostConstruct|PreDestroy|Autowired|Inject|Resource)");
    private static final Pattern STEREOTYPE = Pattern.compile(
            "org/springframework/.*/(Component|Service|Repository|(Rest)?Controller(Advice)?|(Auto|SpringBoot)?Configuration|SpringBootApplication)|(jakarta|javax)/inject/Named");
    private static final String LISTENER = "org/springframework/transaction/event/TransactionalEventListener";
    private static final String BEAN = "org/springframework/context/annotation/Bean";
    private static final String FACTORY = "org/springframework/beans/factory/";

    private final Program program;
    private final Set<String> madeByBeanMethods = new HashSet<>();

    /** As "class#method", from {@code @Bean(initMethod, destroyMethod)}. */
    private final Set<String> namedCallbacks = new HashSet<>();

    private final Set<Object> repositoryBases = new HashSet<>();

    Roles(Program program) {
        this.program = program;
        program.classes().stream()
                .flatMap(type -> program.members(type).stream())
                .filter(Roles::isBeanMethod)
                .forEach(this::noteBeanMethod);
        for (ClassSummary type : program.classes()) {
            for (String annotation : type.annotations()) {
                Map<String, Object> values =
                        annotation.endsWith("Repositories") ? Annotations.on(program, type, annotation) : null;
                Stream.ofNullable(values == null ? null : values.get("repositoryBaseClass"))
                        .forEach(repositoryBases::add);
            }
        }
    }

    public static boolean isBeanMethod(Member member) {
        return member.method().annotations().contains(BEAN);
    }

    /** Whether the class, or a subclass, is declared as a bean. One from XML goes unnoticed. */
    public boolean isBean(ClassSummary type) {
        return Stream.concat(Stream.of(type), program.subtypes(type.name()).stream())
                .anyMatch(each -> madeByBeanMethods.contains(each.name())
                        || program.index().findAnnotation(each.annotations(), STEREOTYPE.asMatchPredicate()) != null);
    }

    /** Null unless the container calls the method while it sets a bean up or destroys it. */
    public Context.@Nullable Entry callback(Member member) {
        String annotation = annotation(member, CALLED_BY_CONTAINER);
        String key = member.method().key();
        boolean byInterface =
                (key.equals("afterPropertiesSet()V") && implementsType(member, FACTORY + "InitializingBean"))
                        || (key.equals("destroy()V") && implementsType(member, FACTORY + "DisposableBean"));
        if (annotation == null
                && !byInterface
                && !namedCallbacks.contains(member.owner().name() + "#" + key)) {
            return null;
        }
        return new Context.Entry(
                member,
                Context.Kind.CALLBACK,
                "which the container calls" + (annotation == null ? "" : " for @" + annotation),
                null);
    }

    /** The simple name of the annotation for which a framework calls the method. */
    @Nullable
    String frameworkAnnotation(Member member) {
        return annotation(member, CALLED_BY_FRAMEWORK);
    }

    /** The simple name of a matching annotation on the method or one that it overrides. */
    public @Nullable String annotation(Member member, Pattern wanted) {
        String found = annotationType(member, wanted);
        return found == null ? null : found.substring(found.lastIndexOf('/') + 1);
    }

    public @Nullable String annotationType(Member member, Pattern wanted) {
        List<String> names = new ArrayList<>(member.method().annotations());
        program.overridden(member).forEach(above -> names.addAll(above.method().annotations()));
        return program.index().findAnnotation(names, wanted.asMatchPredicate());
    }

    /** Whether a call through the proxy gets that advice, for an annotation on the method or its class. */
    public boolean has(Member member, Advice advice) {
        return annotationType(member, advice.annotations()) != null
                || (member.method().isVirtual() && program.annotationOn(member.owner(), advice.annotations()) != null);
    }

    /** The known advice that a call through the proxy gets, such as {@code @Cacheable}. */
    public List<String> adviceOn(Member member) {
        return Stream.of(Advice.values())
                .map(family -> Optional.ofNullable(annotationType(member, family.annotations()))
                        .orElseGet(() -> program.annotationOn(member.owner(), family.annotations())))
                .filter(Objects::nonNull)
                .map(name -> "@" + name.substring(name.lastIndexOf('/') + 1))
                .toList();
    }

    public boolean isAsync(Member member) {
        return has(member, Advice.ASYNC);
    }

    /** Whether Spring Data makes the class's objects itself, behind a proxy for their interface. */
    public boolean isRepositoryBase(ClassSummary type) {
        return repositoryBases.contains(type.name())
                || program.lineage(type.name()).stream()
                        .anyMatch(name -> name.matches("org/springframework/data/.*/Simple\\w+Repository"));
    }

    /** Whether its objects are made to be handed to a thread. */
    public boolean isTask(ClassSummary type) {
        return program.isA(type.name(), "java/lang/Runnable")
                || program.isA(type.name(), "java/util/concurrent/Callable");
    }

    /** The phase in which it listens to a transaction; null for any other method. */
    public @Nullable String phase(Member member) {
        Map<String, Object> listener = Annotations.on(program, member, LISTENER);
        return listener == null ? null : String.valueOf(listener.getOrDefault("phase", "AFTER_COMMIT"));
    }

    /** Whether Spring calls it when the transaction is over, while its connection is still bound to the thread. */
    public boolean runsAfterCommit(Member member) {
        String phase = phase(member);
        return phase != null
                ? phase.startsWith("AFTER") && !isAsync(member)
                : member.name().matches("after(Commit|Completion)")
                        && program.lineage(member.owner().name()).stream()
                                .anyMatch(name -> name.matches(".*/(Transaction)?Synchronization(Adapter)?"));
    }

    /** Whether it overrides a method of the JDK or a library, which is where its callers then are. */
    boolean overridesForeignMethod(Member member) {
        return member.method().isVirtual()
                && (program.lineage(member.owner().name()).stream()
                                .filter(PlainPackages::contain)
                                .map(program::find)
                                .anyMatch(type -> type != null
                                        && !program.isOwn(type)
                                        && type.methods().stream().anyMatch(member.method()::mayOverride))
                        || program.overridden(member).stream()
                                .anyMatch(above -> above.owner().isInterface()
                                        && !program.isOwn(above.owner())
                                        && !above.hasCode()));
    }

    boolean hasMissingSupertype(ClassSummary type) {
        return !program.index().supertypes(type).missing().isEmpty();
    }

    private boolean implementsType(Member member, String type) {
        return program.lineage(member.owner().name()).contains(type);
    }

    private void noteBeanMethod(Member factory) {
        Type product = Type.getReturnType(factory.method().descriptor());
        List<String> types =
                new ArrayList<>(product.getSort() == Type.OBJECT ? List.of(product.getInternalName()) : List.of());
        MethodNode node = program.node(factory);
        for (AbstractInsnNode instruction : node.instructions) {
            if (instruction.getOpcode() == Opcodes.NEW
                    && !types.isEmpty()
                    && program.lineage(((TypeInsnNode) instruction).desc).contains(types.get(0))) {
                types.add(((TypeInsnNode) instruction).desc);
            }
        }
        madeByBeanMethods.addAll(types);
        for (AnnotationNode annotation : node.visibleAnnotations) {
            Annotations.values(annotation).forEach((name, value) -> {
                if (name.equals("initMethod") || name.equals("destroyMethod")) {
                    types.forEach(type -> namedCallbacks.add(type + "#" + value + "()V"));
                }
            });
        }
    }
}
