package io.github.txweave.internal.boot;

import io.github.txweave.internal.verify.UnwovenClassesException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Shows the start-up check's failure as Boot's usual report, without a stack trace. */
final class UnwovenClassesFailureAnalyzer extends AbstractFailureAnalyzer<UnwovenClassesException> {
    @Override
    protected FailureAnalysis analyze(Throwable failure, UnwovenClassesException cause) {
        return new FailureAnalysis(cause.description(), UnwovenClassesException.ACTION, cause);
    }
}
