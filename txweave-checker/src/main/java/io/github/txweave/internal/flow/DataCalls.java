package io.github.txweave.internal.flow;

import static java.util.Objects.requireNonNull;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.PlainPackages;
import io.github.txweave.internal.program.Annotations;
import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.CallGraph;
import io.github.txweave.internal.program.Member;
import io.github.txweave.internal.program.Origin;
import io.github.txweave.internal.program.Program;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AnnotationNode;

/** Knows what one call does when its code is a library's, or is generated at run time. It goes by names and by SQL. */
public final class DataCalls {
    private static final Pattern DATA_API = Pattern.compile(
            "java/sql/(\\w*Statement|Connection)|(jakarta|javax)/persistence/\\w*(EntityManager|Query)|org/hibernate/.*(Session|Query)"
                    + "|org/jooq/.*|org/apache/ibatis/.*Session|org/mybatis/.*Template|com/querydsl/.*(Query|QueryBase|QueryFactory|Clause)"
                    + "|com/baomidou/.*(Chain\\w*|/Db)|org/springframework/(jdbc|orm|data|r2dbc)/.*(Template|Operations|Client|Spec|Insert)");

    /** Stores that a database transaction does not cover. */
    private static final Pattern OTHER_STORE =
            Pattern.compile("(?i).*/(redis|elasticsearch|cassandra|solr|ldap|keyvalue)/.*");

    private static final Pattern API_WRITE = Pattern.compile(
            "(batch)?[uU]pdate(First|Multi|All|Batch.*)?|execute(Large)?(Update|Batch)?|executeAndReturnKey.*|persist|merge|remove|store|(save|delete|insert|upsert).*");
    private static final Pattern API_READ = Pattern.compile(
            "(query|find|select|fetch|count|exists|load|list|page|scroll|stream|single|unique|optional|executeQuery|get(Single)?Result).*|get|one");
    private static final Pattern DATA_OBJECT = Pattern.compile(".*(Repository|Repo|Dao|DAO|Mapper)(Ext?|Custom)?");
    private static final Pattern GENERATED_BY =
            Pattern.compile("org/springframework/data/.*Repository|com/baomidou/.*/(BaseMapper|IService|IRepository)");
    private static final Pattern NAMED_WRITE = Pattern.compile(
            "(batch)?(?i:save|delete|insert|update|upsert|remove|persist|merge|create|store|add)([A-Z].*)?");
    private static final Pattern NAMED_READ = Pattern.compile(
            "(find|get|read|query|search|stream|count|exists?|select|list|page|(?:re)?load|fetch|lambdaQuery|lambdaUpdate|is|has)([A-Z].*|ed)?");
    private static final Pattern FOR_ONE_ROW =
            Pattern.compile("orElseThrow|getSingleResult|queryForObject|queryForMap|single");
    private static final Pattern NEEDS_SESSION =
            Pattern.compile("lock|setLockMode|flush|refresh|getReference(ById)?|getCurrentSession|.*ForUpdate.*");
    private static final Pattern LAZY_RESULT =
            Pattern.compile("java/util/(stream/\\w*Stream|Iterator)|java/sql/ResultSet|.*/(Cursor|ScrollableResults)");
    private static final Pattern SQL_WRITE = Pattern.compile(
            "(?is)\\W*(?:insert\\s+(?:ignore\\s+)?into|update|delete\\s+from|delete|merge\\s+into|replace\\s+into|insert|truncate\\s+table)\\s+[`\"\\[]?([\\w.]+).*");
    private static final Pattern SQL_WRITE_INSIDE =
            Pattern.compile("(?is)\\W*with\\b.*\\(\\s*(insert|update|delete)\\b.*");
    private static final Pattern READS_AND_MORE =
            Pattern.compile(".*[a-z](Or|And)(Create|Save|Insert|Update|Delete|Remove|Increment|Set)(By.*)?|getNext.*");
    private static final Pattern SQL_OTHER =
            Pattern.compile("(?is)\\W*(set|select|show|lock|analyze|explain|use|call)\\b.*");
    private static final Pattern SQL_LOCK = Pattern.compile("(?is).*\\bfor\\s+(update|share)\\b.*|.*advisory_xact.*");
    private static final Pattern LOCKING =
            Pattern.compile(".*(ForUpdate|WithLock).*|.*/Lock(ModeType|Options|Mode);.*");
    private static final Pattern ENTITY =
            Pattern.compile("(jakarta|javax)/persistence/(Entity|MappedSuperclass|Embeddable)");
    private static final Pattern RUNS_OTHER_CODE = Pattern.compile(
            "java/lang/Runnable|java/lang/reflect/Method|java/util/(function/.*|concurrent/Callable)|kotlin/jvm/functions/.*"
                    + "|org/aspectj/.*JoinPoint|org/aopalliance/.*|org/springframework/context/Application(EventPublisher|Context)");
    /** Two names, or three where many unrelated projects share the first two, as in org.apache and uk.co. */
    private static final Pattern ROOT_PACKAGE = Pattern.compile(
            "^(\\w+/(?:apache|eclipse|dromara|github|gitlab|gitee|google|alibaba|sf|com?|org|net|gov|edu|ac)/[^/]*/|[^/]*/[^/]*/|[^/]*/).*");

    private static final Pattern REMOTE_CLIENT =
            Pattern.compile("org/springframework/(web/client|mail|jms|amqp|kafka)/.*(Template|Operations|Sender|Spec)");
    private static final Pattern LOG = Pattern.compile("(^log|^audit|Log|Audit)s?(?![a-z])");

    private static final Set<Effect> WRITE = Set.of(Effect.WRITES, Effect.WRITES_BARE);

    private final Program program;
    private final CallGraph calls;

    DataCalls(Program program, CallGraph calls) {
        this.program = program;
        this.calls = calls;
    }

    /** Also inside a wrapper, such as an Optional. */
    public boolean returnsLazyResult(Member member) {
        String signature = Objects.requireNonNullElse(
                program.node(member).signature, member.method().descriptor());
        return Stream.of(signature.substring(signature.indexOf(')') + 1).split("[<>;]", -1))
                .anyMatch(type -> isLazyResult(type.replaceFirst("^[+-]?L", "")));
    }

    private static boolean isLazyResult(String type) {
        return LAZY_RESULT.matcher(type).matches();
    }

    /** What the call does itself. What the application's own code behind it does comes on top. */
    Set<Effect> of(Call call) {
        Set<Effect> effects = EnumSet.noneOf(Effect.class);
        if (FOR_ONE_ROW.matcher(call.name()).matches()
                || call.owner().matches(".*/(Assert|Preconditions|Validate)")
                || isRemote(call)) {
            effects.add(Effect.THROWS);
        }
        if (DATA_API.matcher(call.owner()).matches()) {
            effects.addAll(OTHER_STORE.matcher(call.owner()).matches() ? Set.of() : ofApi(call));
        } else if (call.owner().startsWith("org/springframework/transaction/")
                || call.owner().equals("org/hibernate/Hibernate")
                || call.name().equals("getCurrentSession")) {
            effects.addAll(Templates.isOne(call.owner()) ? Set.of() : Set.of(Effect.NEEDS_TRANSACTION));
        } else if (GivenFunctions.isRunBy(call)) {
            return effects;
        } else if (PlainPackages.contain(call.owner())) {
            boolean runsOtherCode = RUNS_OTHER_CODE.matcher(call.owner()).matches()
                    && !call.name().matches("get.*|identity|andThen|compose|and|or|negate|not");
            effects.addAll(
                    runsOtherCode || call.owner().matches(".*/(Supplier|DataSource|DataSourceUtils)")
                            ? Set.of(Effect.MAY_WRITE)
                            : Set.of());
        } else if (!call.isConstructor()) {
            effects.addAll(ofOther(call));
        }
        if (Effect.touchData(effects) && locksRows(call)) {
            effects.add(Effect.LOCKS_ROWS);
        }
        if (effects.contains(Effect.READS) && isLazyResult(call.returnType())) {
            effects.add(Effect.STREAMS);
        }
        return effects;
    }

    /** Whether it is a write of a Spring Data repository, whose own transaction joins the caller's. */
    public boolean isSpringDataWrite(Call call) {
        return call.name().matches("(save|delete).*") && isOfSpringData(call);
    }

    boolean isOfSpringData(Call call) {
        return program.lineage(call.owner()).stream()
                        .anyMatch(type -> type.matches("org/springframework/data/.*Repository"))
                && !isOtherStore(call);
    }

    /** Whether it is a call of one of Spring's clients for another system, which is bound to fail now and then. */
    public static boolean isRemote(Call call) {
        return REMOTE_CLIENT.matcher(call.owner()).matches()
                && !call.isConstructor()
                && !call.name().matches("(set|get(?!For)|create).*");
    }

    /** Whether it is a query of JPA, Hibernate or a Spring Data repository over those. */
    boolean loadsWithJpa(Call call) {
        boolean reads = isOfJpa(call)
                ? API_READ.matcher(call.name()).matches() || call.name().startsWith("getReference")
                : isOfSpringData(call) && saysItReads(call.name());
        return reads && !program.lineage(call.owner()).contains("org/hibernate/StatelessSession");
    }

    public static boolean isOfJpa(Call call) {
        return call.owner().matches("((jakarta|javax)/persistence|org/hibernate)/.*");
    }

    /** What a write goes to: a table, or else the statement, repository or class that stands for one. */
    String tableOf(Call call) {
        String sql = sqlOf(call);
        Matcher write = SQL_WRITE.matcher(sql);
        if (!sql.isEmpty()) {
            return (write.matches() ? write.group(1) : sql).toLowerCase(Locale.ROOT);
        }
        return DATA_API.matcher(call.owner()).matches() ? call.caller().owner().name() : call.owner();
    }

    /** Whether it is a method of a repository or mapper. SQL given to a template may hold several statements. */
    boolean isOneStatement(Call call) {
        return call.owner().matches("com/baomidou/.*Chain\\w*")
                || (isGenerated(call) && !(call.isOnThis() && call.name().matches("(?i).*(all|batch).*")));
    }

    private boolean isGenerated(Call call) {
        ClassSummary owner = program.find(call.owner());
        return program.lineage(call.owner()).stream().anyMatch(GENERATED_BY.asMatchPredicate())
                || (DATA_OBJECT.matcher(call.owner()).matches() && (owner == null || owner.isInterface()));
    }

    public boolean locksRows(Call call) {
        return SQL_LOCK.matcher(sqlOf(call)).matches()
                || LOCKING.matcher(call.name() + call.descriptor()).matches()
                || calls.targets(call).stream().anyMatch(this::isDeclaredToLock);
    }

    private boolean isDeclaredToLock(Member query) {
        return query.method().annotations().stream()
                .anyMatch(name -> name.equals("org/springframework/data/jpa/repository/Lock")
                        || (name.matches(".*/(Query|Select)")
                                && SQL_LOCK.matcher(String.valueOf(Annotations.on(program, query, name)))
                                        .matches()));
    }

    /** Whether it is by its name a record of what happened, which is meant to outlast a failure. */
    public static boolean isLog(Call write) {
        return LOG.matcher(write.name() + " " + write.simpleOwner()).find();
    }

    static boolean saysItWrites(String method) {
        return NAMED_WRITE.matcher(method).matches();
    }

    /** By its annotation, or else by its name. */
    public static boolean saysItReads(Member member, @Nullable Attribute declared) {
        return (declared != null && declared.readOnly()) || saysItReads(member.name());
    }

    /** By its name, as {@code findAll} does and {@code findOrCreate} does not. */
    public static boolean saysItReads(String method) {
        return NAMED_READ.matcher(method).matches()
                && !READS_AND_MORE.matcher(method).matches();
    }

    /** Whether it is there for what it returns, whatever it makes on the way. */
    public static boolean isGetter(String method, String descriptor) {
        return saysItReads(method) && !descriptor.endsWith(")V");
    }

    public boolean isEntity(@Nullable ClassSummary type) {
        return type != null && type.annotations().stream().anyMatch(ENTITY.asMatchPredicate());
    }

    private Set<Effect> ofApi(Call call) {
        String sql = sqlOf(call);
        if (SQL_LOCK.matcher(sql).matches()
                || NEEDS_SESSION.matcher(call.name()).matches()) {
            return Set.of(Effect.NEEDS_TRANSACTION);
        }
        if (API_WRITE.matcher(call.name()).matches() && !isBuilderStep(call)) {
            boolean unclear = SQL_OTHER.matcher(sql).matches()
                    || (call.name().equals("execute") && call.descriptor().contains("Callback;"));
            return unclear ? Set.of(Effect.MAY_WRITE) : WRITE;
        }
        if (API_READ.matcher(call.name()).matches()) {
            return SQL_WRITE.matcher(sql).matches()
                            || SQL_WRITE_INSIDE.matcher(sql).matches()
                    ? WRITE
                    : Set.of(Effect.READS);
        }
        return call.name().matches("call|unwrap|doWork|doReturningWork") ? Set.of(Effect.MAY_WRITE) : Set.of();
    }

    /** In jOOQ and Querydsl, only the end of the chain writes. */
    private static boolean isBuilderStep(Call call) {
        return call.returnType().matches("(org/jooq|com/querydsl)/.*");
    }

    private Set<Effect> ofOther(Call call) {
        List<Member> targets = calls.targets(call);
        ClassSummary owner = program.find(call.owner());
        Origin receiver = call.receiver();
        if (targets.stream()
                .anyMatch(target -> program.isOwn(target.owner()) && GivenFunctions.isUnknownOnePassed(call, target))) {
            return Set.of(Effect.MAY_WRITE);
        }
        if (isEntity(owner) && (receiver == null || receiver.newType() == null)) {
            return call.returnType().equals("V")
                    ? Set.of(Effect.CHANGES_ENTITY)
                    : loadsLazily(requireNonNull(owner), call) ? Set.of(Effect.NEEDS_TRANSACTION) : Set.of();
        }
        boolean inSight = targets.stream().anyMatch(target -> target.hasCode() && program.isOwn(target.owner()));
        if (inSight || isPlainlyInherited(call, owner, targets) || isOtherStore(call) || isMapStruct(owner)) {
            return Set.of();
        }
        List<String> annotations = targets.stream()
                .flatMap(target -> target.method().annotations().stream())
                .toList();
        if (annotations.stream()
                .anyMatch(
                        name -> name.matches(".*/(Modifying|ibatis/annotations/(Insert|Update|Delete)(Provider)?)"))) {
            return WRITE;
        }
        boolean generated = isGenerated(call);
        if (generated
                && (NEEDS_SESSION.matcher(call.name()).matches()
                        || annotations.stream().anyMatch(name -> name.endsWith("/Lock")))) {
            return Set.of(Effect.NEEDS_TRANSACTION);
        }
        if (generated
                && (saysItReads(call.name())
                        || annotations.stream().anyMatch(name -> name.matches(".*/(Query|Select)")))) {
            return Set.of(Effect.READS);
        }
        if (generated) {
            return saysItWrites(call.name()) ? WRITE : Set.of(Effect.MAY_WRITE);
        }
        return isCollaborator(call, owner) ? Set.of(Effect.MAY_WRITE) : Set.of();
    }

    /** A method of the JDK or of Spring, named through a subclass that the application has made. */
    private boolean isPlainlyInherited(Call call, @Nullable ClassSummary owner, List<Member> targets) {
        return (call.opcode() == Opcodes.INVOKESTATIC || (owner != null && !owner.isInterface() && targets.isEmpty()))
                && program.lineage(call.owner()).stream().allMatch(name -> {
                    ClassSummary type = program.find(name);
                    return (PlainPackages.contain(name) && !name.matches(".*/(jdbc|orm)/.*"))
                            || (type != null && program.isOwn(type));
                });
    }

    /** Out of sight, and no mere value or utility of a library. */
    private boolean isCollaborator(Call call, @Nullable ClassSummary owner) {
        Origin receiver = call.receiver();
        if (call.owner().startsWith("[")
                || call.owner().startsWith("org/springframework/data/")
                || call.name().matches("(get|is)[A-Z].*|ordinal|name|compareTo|equals|hashCode|toString")) {
            return false;
        }
        Call getter = receiver == null ? null : call.body().maker(receiver);
        return (owner != null && program.isOwn(owner) && owner.isInterface())
                || (getter != null && getter.isOnThis() && saysItWrites(call.name()))
                || rootPackage(call.owner())
                        .equals(rootPackage(call.caller().owner().name()))
                || (receiver != null
                        && (call.isOnThis()
                                || (receiver.field() != null && receiver.field().getOpcode() == Opcodes.GETFIELD)))
                || Stream.of(Type.getArgumentTypes(call.descriptor()))
                        .anyMatch(
                                type -> DATA_API.matcher(type.getInternalName()).matches());
    }

    private boolean loadsLazily(ClassSummary entity, Call call) {
        String property = call.name().replaceFirst("^get", "");
        return program.node(entity).fields.stream()
                .filter(field -> field.name.equalsIgnoreCase(property) && field.visibleAnnotations != null)
                .flatMap(field -> field.visibleAnnotations.stream())
                .anyMatch(annotation -> "LAZY"
                        .equals(Annotations.values(annotation)
                                .getOrDefault(
                                        "fetch",
                                        annotation.desc.matches(".*(ToMany|ElementCollection);") ? "LAZY" : "")));
    }

    private boolean isOtherStore(Call call) {
        return program.lineage(call.owner()).stream()
                .anyMatch(name -> name.startsWith("org/springframework/")
                        && OTHER_STORE.matcher(name).matches());
    }

    /** A MapStruct mapper is named like a MyBatis one, and its update methods only copy fields. */
    private boolean isMapStruct(@Nullable ClassSummary type) {
        List<AnnotationNode> annotations =
                type == null || !type.name().endsWith("Mapper") ? null : program.node(type).invisibleAnnotations;
        return annotations != null && annotations.stream().anyMatch(each -> each.desc.equals("Lorg/mapstruct/Mapper;"));
    }

    /** The statement among its arguments, or among those of the calls that it is chained to. */
    private static String sqlOf(Call call) {
        String sql = "";
        for (Call step = call;
                step != null;
                step = step.receiver() == null ? null : step.body().maker(requireNonNull(step.receiver()))) {
            String text = step.values().size() > 1 && step.descriptor().startsWith("(Ljava/lang/String;")
                    ? step.body().text(step.values().get(1))
                    : "";
            sql = text.isEmpty() ? sql : text;
        }
        return sql;
    }

    private static String rootPackage(String name) {
        return ROOT_PACKAGE.matcher(name).replaceFirst("$1");
    }
}
