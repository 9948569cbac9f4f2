package io.github.txweave.internal.verify;

/** The application's own classes are not woven, and lose transactions for it. */
public final class UnwovenClassesException extends IllegalStateException {
    public static final String ACTION = """
            Weave the classes in one of these ways:
              - Build with txweave-maven-plugin's weave goal. An IDE's own build may skip it: delegate the build to Maven.
              - Apply the Gradle plugin io.github.txweave in each project that has such classes.
              - Add txweave-processor as an annotation processor.
              - Run with -javaagent:txweave-agent.jar.
            To start all the same, set txweave.verify to warn or off.""";

    private final String description;

    UnwovenClassesException(String description) {
        super(description + "\n" + ACTION);
        this.description = description;
    }

    public String description() {
        return description;
    }
}
