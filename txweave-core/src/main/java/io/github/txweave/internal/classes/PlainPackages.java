package io.github.txweave.internal.classes;

import java.util.List;

/** Packages known to declare no transactions, so that they need no reading and their absence hides nothing. */
public final class PlainPackages {
    private static final String SPRING = "org/springframework/";

    private static final List<String> PREFIXES = List.of(
            "java/",
            "javax/",
            "jdk/",
            "sun/",
            "com/sun/",
            "jakarta/",
            "kotlin/",
            "kotlinx/",
            "groovy/",
            "scala/",
            "lombok/",
            "reactor/",
            "ch/qos/logback/",
            "com/fasterxml/",
            "com/google/common/",
            "com/google/errorprone/",
            "com/zaxxer/hikari/",
            "io/github/txweave/internal/",
            "io/github/txweave/InterceptSelfCalls",
            "io/micrometer/",
            "io/netty/",
            "io/swagger/",
            "net/bytebuddy/",
            "org/aopalliance/",
            "org/apache/catalina/",
            "org/apache/commons/",
            "org/apache/coyote/",
            "org/apache/logging/",
            "org/apache/tomcat/",
            "org/apiguardian/",
            "org/aspectj/",
            "org/h2/",
            "org/hibernate/",
            "org/jspecify/",
            "org/junit/",
            "org/mockito/",
            "org/slf4j/",
            "tools/jackson/");

    /** The framework's own modules. Spring Data, Batch, Modulith, the test modules and others do declare some. */
    private static final List<String> IN_SPRING = List.of(
            "aop/",
            "asm/",
            "beans/",
            "cache/",
            "cglib/",
            "context/",
            "core/",
            "expression/",
            "format/",
            "http/",
            "jdbc/",
            "lang/",
            "objenesis/",
            "orm/",
            "scheduling/",
            "stereotype/",
            "transaction/",
            "util/",
            "validation/",
            "web/");

    private PlainPackages() {}

    public static boolean contain(String internalName) {
        if (!internalName.startsWith(SPRING)) {
            return startsWithAny(internalName, 0, PREFIXES);
        }
        return startsWithAny(internalName, SPRING.length(), IN_SPRING)
                || (internalName.startsWith("boot/", SPRING.length()) && !internalName.contains("/test/"));
    }

    private static boolean startsWithAny(String name, int offset, List<String> prefixes) {
        for (String prefix : prefixes) {
            if (name.startsWith(prefix, offset)) {
                return true;
            }
        }
        return false;
    }
}
