package io.github.txweave.internal.log;

import org.springframework.core.NestedExceptionUtils;

/** A call cannot have its transaction now, and is to run plain. It never leaves txweave. */
public final class Unavailable extends RuntimeException {
    private final String reason;
    private final String remedy;

    public Unavailable(String reason, String remedy) {
        super(reason, null, false, false);
        this.reason = reason;
        this.remedy = remedy;
    }

    /** For a failure that would not have happened without txweave, while beans are created or destroyed. */
    public static Unavailable because(RuntimeException failure) {
        return new Unavailable(
                "it is called while the context starts or closes, and its transaction cannot begin ("
                        + NestedExceptionUtils.getMostSpecificCause(failure)
                                .getClass()
                                .getName() + ")",
                "Check the transaction manager that it names, or call it while the context is running");
    }

    public static Unavailable inCreation(String beanName) {
        return new Unavailable(
                "it is called while the context is still creating the bean '" + beanName
                        + "', which its transaction advice or manager may need",
                "Call it later, for example on ContextRefreshedEvent");
    }

    public String reason() {
        return reason;
    }

    public String remedy() {
        return remedy;
    }
}
