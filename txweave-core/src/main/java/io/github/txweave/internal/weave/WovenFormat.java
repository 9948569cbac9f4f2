package io.github.txweave.internal.weave;

import io.github.txweave.internal.classes.ClassSummary;
import io.github.txweave.internal.classes.MethodSummary;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;

/**
 * The names in a woven class. They are a stored format: txweave-spring reads them from classes woven long ago, so a
 * change here needs a new {@link #VERSION}. See docs/architecture.md.
 */
public final class WovenFormat {
    public static final int VERSION = 2;

    /** The class that woven code calls. Where it is missing, so is txweave-spring. */
    public static final String RUNTIME = "io/github/txweave/internal/runtime/Format1";

    /** What format 2 adds to the {@link #RUNTIME}. */
    static final String RUNTIME_2 = "io/github/txweave/internal/runtime/Format2";

    /** What to tell a user whose class path lacks the {@link #RUNTIME}. */
    public static final String ADD_RUNTIME =
            "Make sure that the application has io.github.txweave:txweave-spring-boot-starter, or txweave-spring and @EnableTxWeave.";

    /** JaCoCo counts a synthetic method's lines only when its name starts with {@code lambda$}. */
    static final String BODY_PREFIX = "lambda$txweave$";

    static final String BINDING_FIELD = "txweave$binding";

    /** Not Object, or Mockito's {@code @InjectMocks} would put a spare mock there. */
    static final String BINDING_DESCRIPTOR = "Lio/github/txweave/internal/runtime/Binding;";

    static final String DISPATCHER_DESCRIPTOR = "(ILjava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object;";

    /** The interface of a method reference to a dispatcher. Its one method is {@code run}. */
    static final String LINKED_DISPATCHER = "Lio/github/txweave/internal/runtime/LinkedDispatcher;";

    /** Keeps a dispatcher below the size at which HotSpot stops compiling a method. */
    static final int METHODS_PER_DISPATCHER = 64;

    /** Private members do not count towards the default serialVersionUID, and Mockito leaves them alone. */
    static final int ADDED = Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC;

    /** On a gate, where it means nothing to the JVM: see {@link FieldUse}. */
    static final int CAN_RUN_ON_PROXY = Opcodes.ACC_FINAL;

    private static final String PREFIX = "txweave$";
    private static final String SUPER_CALL_PREFIX = PREFIX + "super$";
    private static final Pattern DISPATCHER = Pattern.compile("txweave\\$v(\\d{1,4})\\$\\d+");

    private WovenFormat() {}

    /** The format that the class is woven in, or 0. The dispatchers' names are the mark. */
    public static int versionOf(ClassSummary type) {
        for (MethodSummary method : type.methods()) {
            if (isGenerated(method.access(), method.name())) {
                Matcher dispatcher = DISPATCHER.matcher(method.name());
                if (dispatcher.matches()) {
                    return Integer.parseInt(dispatcher.group(1));
                }
            }
        }
        return 0;
    }

    /** The {@linkplain MethodSummary#key() keys} of the methods that are woven. */
    public static Set<String> wovenMethods(ClassSummary type) {
        Set<String> keys = new LinkedHashSet<>();
        for (MethodSummary method : type.methods()) {
            if (isBody(method.access(), method.name())) {
                keys.add(method.key().substring(BODY_PREFIX.length()));
            }
        }
        return keys;
    }

    public static boolean isAdded(MethodSummary method) {
        return isBody(method.access(), method.name()) || isGenerated(method.access(), method.name());
    }

    /** Whether some of the class's super calls stand in helpers, until {@link Unweaver} puts them back. */
    public static boolean hasSuperCalls(ClassSummary type) {
        return type.methods().stream().anyMatch(method -> isSuperCall(method.access(), method.name()));
    }

    /** For a moved body, the name of the method that it came from. */
    public static String unwovenName(String name) {
        return name.startsWith(BODY_PREFIX) ? name.substring(BODY_PREFIX.length()) : name;
    }

    static String gateName(int index, String method) {
        return PREFIX + index + "$" + method;
    }

    static String dispatcherName(int number) {
        return PREFIX + "v" + VERSION + "$" + number;
    }

    static String superCallName(int number) {
        return SUPER_CALL_PREFIX + number;
    }

    static boolean isSuperCall(int access, String name) {
        return isGenerated(access, name) && name.startsWith(SUPER_CALL_PREFIX);
    }

    static boolean isBody(int access, String name) {
        return (access & ADDED) == ADDED && name.startsWith(BODY_PREFIX);
    }

    /** Whether the member is a gate, a dispatcher, a super call or the binding field. */
    static boolean isGenerated(int access, String name) {
        return (access & ADDED) == ADDED && name.startsWith(PREFIX);
    }
}
