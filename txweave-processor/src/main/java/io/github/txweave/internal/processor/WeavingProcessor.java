package io.github.txweave.internal.processor;

import com.sun.source.util.JavacTask;
import io.github.txweave.internal.classes.NamePatterns;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.annotation.processing.SupportedOptions;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * Processes no annotation: being a processor only gets it into javac, to weave once the class files are written.
 *
 * <p>It is not declared to Gradle as incremental. How a class is woven can depend on its subclasses, and Gradle would
 * not compile it again when they change.
 */
@SupportedAnnotationTypes("*")
@SupportedOptions({WeavingProcessor.INCLUDES, WeavingProcessor.EXCLUDES})
public final class WeavingProcessor extends AbstractProcessor {
    static final String INCLUDES = "txweave.includes";
    static final String EXCLUDES = "txweave.excludes";

    private final boolean alone = !OtherProcessors.arePossible();

    @Override
    public synchronized void init(ProcessingEnvironment environment) {
        super.init(environment);
        ProcessingEnvironment javac = JavacEnvironments.unwrap(environment);
        if (javac == null) {
            environment
                    .getMessager()
                    .printMessage(
                            Diagnostic.Kind.MANDATORY_WARNING,
                            "txweave: this compiler is not javac, so txweave-processor cannot weave its classes."
                                    + " Use txweave-maven-plugin, txweave-cli or txweave-agent with it.");
            return;
        }
        Map<String, String> options = environment.getOptions();
        NamePatterns patterns = NamePatterns.parse(options.get(INCLUDES), options.get(EXCLUDES));
        JavacTask.instance(javac).addTaskListener(new WeavingListener(javac, patterns));
    }

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations")
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        // -Xlint:processing warns of annotations that nobody claims, but later processors never see claimed ones.
        return alone;
    }
}
