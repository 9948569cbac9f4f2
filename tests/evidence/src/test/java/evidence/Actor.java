package evidence;

import java.util.List;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.util.ReflectionUtils;

/** The superclass of generated services. It plays their steps, and in the twin sends calls through Spring's proxy. */
public abstract class Actor implements InitializingBean, DisposableBean {
    Stage stage;
    Blueprint.Service service;
    int number;
    private boolean initialised;
    private int bodiesEntered;

    @Override
    public void afterPropertiesSet() {
        if (service.has(Blueprint.Trait.CALLS_AT_INIT)) {
            stage.whileCreating(() -> stage.attempt(() -> callSelf(1)));
        }
        initialised = true;
    }

    @Override
    public void destroy() {
        if (service.has(Blueprint.Trait.CALLS_AT_DESTROY)) {
            stage.attempt(() -> callSelf(1));
        }
    }

    protected void play(int index) {
        bodiesEntered++;
        stage.aspectsSpeak.set(true);
        stage.otherAdviceApplies.set(true);
        List<Blueprint.Step> steps = service.operations().get(index).steps();
        for (int i = 0; i < steps.size(); i++) {
            Blueprint.Step step = steps.get(i);
            String place = number + "." + index + "." + i;
            if (step.catches() && step.action() != Blueprint.Action.THROW) {
                stage.attempt(() -> take(step, index, place));
            } else {
                take(step, index, place);
            }
        }
    }

    private void take(Blueprint.Step step, int index, String place) {
        int laterMethods = service.operations().size() - index - 1;
        int laterBeans = stage.blueprint.services().size() - number - 1;
        Blueprint.Action action = step.action();
        if (action == Blueprint.Action.THROW) {
            throw new Probe.Unchecked();
        } else if (action == Blueprint.Action.CALL_OTHER_BEAN && laterBeans > 0) {
            stage.callFirstMethodOf(number + 1 + step.choice() % laterBeans);
        } else if (action == Blueprint.Action.CALL_SELF && laterMethods > 0) {
            callSelf(index + 1 + step.choice() % laterMethods);
        } else if (action == Blueprint.Action.CALL_SELF_ON_ANOTHER_THREAD && laterMethods > 0 && stage.isRunning()) {
            stage.onAnotherThread(() -> callSelf(index + 1 + step.choice() % laterMethods));
        } else {
            stage.databases.get(step.choice() % 2).jdbc.update("insert into entry values (?)", place);
        }
    }

    private void callSelf(int index) {
        Blueprint.Operation callee = service.operations().get(index);
        boolean selected = initialised && !stage.isClosing() && stage.blueprint.has(Blueprint.Option.SELECTED);
        if (!stage.throughProxy || (callee.propagation() == null && !selected)) {
            callDirectly(index);
            return;
        }
        stage.aspectsSpeak.set(selected || opensOrLeaves(callee));
        stage.otherAdviceApplies.set(selected);
        int before = bodiesEntered;
        try {
            Stage.call(initialised ? stage.beanNumber(number) : stage.transactionProxyFor(this), callee, index);
        } catch (CannotCreateTransactionException failure) {
            // Rule 11, for a savepoint in a transaction that is doomed.
            if (selected
                    || bodiesEntered != before
                    || stage.isStarted()
                    || stage.blueprint.has(Blueprint.Option.ALL_THROUGH_THE_PROXY)) {
                throw failure;
            }
            callDirectly(index);
        } finally {
            stage.aspectsSpeak.set(true);
            stage.otherAdviceApplies.set(true);
        }
    }

    private void callDirectly(int index) {
        ReflectionUtils.invokeMethod(ReflectionUtils.findMethod(getClass(), "call" + index, Object.class), null, this);
    }

    /** Rule 8. */
    private boolean opensOrLeaves(Blueprint.Operation callee) {
        return switch (callee.propagation()) {
            case REQUIRES_NEW -> true;
            case REQUIRED, NESTED -> !stage.databases.get(callee.database()).isInTransaction();
            case NOT_SUPPORTED -> stage.databases.get(callee.database()).isInTransaction();
            case SUPPORTS, MANDATORY, NEVER -> false;
        };
    }
}
