package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.Advice;
import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The Spring that the application runs on.
 *
 * @param evidence how the version was found; null when it is only assumed
 * @param classProxies whether Spring Boot is present, which proxies classes and not interfaces
 * @param rollbackOnAll whether {@code rollbackOn = ALL_EXCEPTIONS} is configured
 * @param ownRollbackRules whether the application decides in code which exceptions roll back
 * @param aspectMode whether AspectJ applies the annotations, so that no call misses them
 * @param adviceByAspectJ the other advice that AspectJ applies
 * @param jpa whether the application's manager is likely to be JPA's
 * @param mysql whether the class path has a driver for MySQL or MariaDB, and none for another database server
 */
public record Platform(
        int springVersion,
        @Nullable String evidence,
        boolean classProxies,
        boolean rollbackOnAll,
        boolean ownRollbackRules,
        boolean aspectMode,
        Set<Advice> adviceByAspectJ,
        boolean jpa,
        boolean mysql) {
    private static final String TX = "org/springframework/transaction/";
    private static final String ENABLE = TX + "annotation/EnableTransactionManagement";
    private static final List<Switch> SWITCHES = List.of(
            new Switch(Advice.ASYNC, "task", ".*/EnableAsync"),
            new Switch(Advice.CACHE_READ, "cache", ".*/EnableCaching"),
            new Switch(Advice.CACHE_WRITE, "cache", ".*/EnableCaching"),
            new Switch(Advice.GUARD, "security", ".*/Enable(Global)?MethodSecurity"),
            // Micrometer's advice is aspects, which a build that runs AspectJ for any reason weaves too.
            new Switch(Advice.METER, "tx", ".*"));

    /** {@code given} is the major version that the user named, if any. */
    public static Platform detect(Program program, CallGraph calls, XmlTransactions xml, @Nullable Integer given) {
        Set<String> annotations = new HashSet<>();
        Set<Object> settings = new HashSet<>();
        Set<String> inAspectMode = new HashSet<>();
        for (ClassSummary type : program.classes()) {
            type.annotations().stream()
                    .filter(name -> name.contains("/Enable") && setsAspectMode(Annotations.on(program, type, name)))
                    .forEach(inAspectMode::add);
            annotations.addAll(type.annotations());
            type.methods().forEach(method -> annotations.addAll(method.annotations()));
            Map<String, Object> enabled =
                    type.annotations().contains(ENABLE) ? Annotations.on(program, type, ENABLE) : null;
            settings.addAll(enabled == null ? List.of() : enabled.values());
        }
        Predicate<String> uses = api -> calls.uses(api) || annotations.stream().anyMatch(name -> name.startsWith(api));
        boolean boot = uses.test("org/springframework/boot/")
                || program.find("org/springframework/boot/SpringApplication") != null;
        boolean jpa = Stream.of(
                                "jakarta/persistence",
                                "javax/persistence",
                                "org/springframework/orm/jpa",
                                "org/springframework/data/jpa")
                        .anyMatch(uses)
                || (boot && program.find("org/springframework/data/jpa/repository/JpaRepository") != null);
        Version version = given != null ? new Version(given, "as given") : findVersion(program, uses);
        return new Platform(
                version.major(),
                version.evidence(),
                boot || xml.proxiesClasses(),
                settings.contains("ALL_EXCEPTIONS"),
                program.classes().stream().anyMatch(type -> decidesRollback(program, type)),
                inAspectMode.contains(ENABLE) || xml.inAspectMode().contains("tx"),
                SWITCHES.stream()
                        .filter(each -> xml.inAspectMode().contains(each.schema())
                                || inAspectMode.stream().anyMatch(name -> name.matches(each.annotations())))
                        .map(Switch::advice)
                        .collect(Collectors.toSet()),
                jpa,
                hasAny(program, "com/mysql/cj/jdbc/Driver", "com/mysql/jdbc/Driver", "org/mariadb/jdbc/Driver")
                        && !hasAny(
                                program,
                                "org/postgresql/Driver",
                                "oracle/jdbc/OracleDriver",
                                "com/microsoft/sqlserver/jdbc/SQLServerDriver"));
    }

    private static boolean decidesRollback(Program program, ClassSummary type) {
        return type.methods().stream().anyMatch(method -> method.name().equals("rollbackOn"))
                && program.isA(type.name(), TX + "interceptor/TransactionAttribute");
    }

    private static boolean hasAny(Program program, String... classes) {
        return Stream.of(classes).anyMatch(name -> program.find(name) != null);
    }

    private static boolean setsAspectMode(@Nullable Map<String, Object> values) {
        return values != null && "ASPECTJ".equals(values.get("mode"));
    }

    private static Version findVersion(Program program, Predicate<String> uses) {
        if (program.find(TransactionAnnotations.SPRING) != null) {
            int major = program.find(TX + "interceptor/MethodRollbackEvent") != null
                    ? 7
                    : program.find(TX + "annotation/TransactionRuntimeHints") != null ? 6 : 5;
            return new Version(major, "from the class path");
        }
        for (String namespace : List.of("jakarta", "javax")) {
            for (String api : List.of(namespace + "/persistence", namespace + "/servlet", namespace + "/validation")) {
                if (uses.test(api)) {
                    return new Version(namespace.equals("javax") ? 5 : 6, "from the use of " + Names.ofClass(api));
                }
            }
        }
        return new Version(6, null);
    }

    /** Before Spring 6.2, a class proxy wraps a checked exception that is not declared, and so rolls back for it. */
    public boolean wrapsUndeclared(Program program) {
        return springVersion < 6
                || (springVersion == 6
                        && program.find(TransactionAnnotations.SPRING) != null
                        && program.find(TX + "annotation/RollbackOn") == null);
    }

    /** What the database gives when no level is asked for, unless it has been set otherwise. */
    public String defaultIsolation() {
        return mysql ? "REPEATABLE_READ" : "READ_COMMITTED";
    }

    public String describe() {
        return "Spring " + springVersion + (evidence == null ? " assumed" : " " + evidence);
    }

    /** What turns a kind of advice on, in XML and in Java. */
    private record Switch(Advice advice, String schema, String annotations) {}

    private record Version(int major, @Nullable String evidence) {}
}
