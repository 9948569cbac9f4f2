package io.github.txweave.internal.program;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.Names;
import io.github.txweave.internal.classes.TransactionAnnotations;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The Spring that the application runs on.
 *
 * @param evidence how the version was found; null when it is only assumed
 * @param classProxies whether Spring Boot is present, which proxies classes and not interfaces
 * @param rollbackOnAll whether {@code rollbackOn = ALL_EXCEPTIONS} is configured
 */
public record Platform(int springVersion, @Nullable String evidence, boolean classProxies, boolean rollbackOnAll) {
    private static final String TX = "org/springframework/transaction/";
    private static final String ENABLE = TX + "annotation/EnableTransactionManagement";

    /** {@code given} is the major version that the user named, if any. */
    public static Platform detect(Program program, CallGraph calls, @Nullable Integer given) {
        Set<String> annotations = new HashSet<>();
        boolean rollbackOnAll = false;
        for (ClassSummary type : program.classes()) {
            annotations.addAll(type.annotations());
            type.methods().forEach(method -> annotations.addAll(method.annotations()));
            if (type.annotations().contains(ENABLE)) {
                rollbackOnAll |= program.node(type).visibleAnnotations.stream()
                        .anyMatch(each ->
                                "ALL_EXCEPTIONS".equals(Annotations.values(each).get("rollbackOn")));
            }
        }
        boolean boot = annotations.stream().anyMatch(name -> name.startsWith("org/springframework/boot/"))
                || program.find("org/springframework/boot/SpringApplication") != null;
        if (given != null) {
            return new Platform(given, "as given", boot, rollbackOnAll);
        }
        if (program.find(TransactionAnnotations.SPRING) != null) {
            int version = program.find(TX + "interceptor/MethodRollbackEvent") != null
                    ? 7
                    : program.find(TX + "annotation/TransactionRuntimeHints") != null ? 6 : 5;
            return new Platform(version, "from the class path", boot, rollbackOnAll);
        }
        for (String namespace : List.of("jakarta", "javax")) {
            for (String api : List.of(namespace + "/persistence", namespace + "/servlet", namespace + "/validation")) {
                if (calls.uses(api) || annotations.stream().anyMatch(name -> name.startsWith(api))) {
                    return new Platform(
                            namespace.equals("javax") ? 5 : 6,
                            "from the use of " + Names.ofClass(api),
                            boot,
                            rollbackOnAll);
                }
            }
        }
        return new Platform(6, null, boot, rollbackOnAll);
    }

    public String describe() {
        return "Spring " + springVersion + (evidence == null ? " assumed" : " " + evidence);
    }
}
