package io.github.txweave.test.internal;

import io.github.txweave.test.TransactionRecorder;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** Attaches a recorder when a test first asks for one, and detaches it after the test. */
public final class RecorderExtension implements ParameterResolver, AfterEachCallback {
    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(RecorderExtension.class);

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
        return parameter.getParameter().getType() == TransactionRecorder.class
                && test.getTestMethod().isPresent();
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext test) {
        TransactionRecorder recorder =
                test.getStore(NAMESPACE).get(TransactionRecorder.class, TransactionRecorder.class);
        if (recorder == null) {
            recorder = TransactionRecorder.attachTo(SpringExtension.getApplicationContext(test));
            test.getStore(NAMESPACE).put(TransactionRecorder.class, recorder);
        }
        return recorder;
    }

    @Override
    public void afterEach(ExtensionContext test) {
        TransactionRecorder recorder =
                test.getStore(NAMESPACE).remove(TransactionRecorder.class, TransactionRecorder.class);
        if (recorder != null) {
            recorder.close();
        }
    }
}
