package io.github.txweave.internal.context;

import io.github.txweave.internal.binding.RunningTests;
import org.springframework.core.Ordered;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestExecutionListener;

/** Tells static transactional methods which test is running. Loaded by the test framework alone. */
public final class RunningTestListener implements TestExecutionListener, Ordered {
    /** First in and last out, so that other listeners' calls belong to the test. */
    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }

    @Override
    public void beforeTestClass(TestContext test) {
        begin(test);
    }

    @Override
    public void beforeTestMethod(TestContext test) {
        begin(test);
    }

    /** A listener after this one may have replaced a dirty context. */
    @Override
    public void beforeTestExecution(TestContext test) {
        RunningTests.update();
    }

    @Override
    public void afterTestMethod(TestContext test) {
        RunningTests.end();
    }

    @Override
    public void afterTestClass(TestContext test) {
        RunningTests.end();
    }

    private static void begin(TestContext test) {
        RunningTests.begin(load -> load || test.hasApplicationContext() ? test.getApplicationContext() : null);
    }
}
