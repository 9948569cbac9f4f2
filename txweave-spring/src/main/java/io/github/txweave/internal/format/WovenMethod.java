package io.github.txweave.internal.format;

import io.github.txweave.internal.log.Reports;
import io.github.txweave.internal.log.Unavailable;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import org.jspecify.annotations.Nullable;

/** A woven method, and the way to its moved body. It belongs to no context. */
public final class WovenMethod {
    private final Method method;
    private final int index;
    private final boolean canRunOnProxy;
    private final HandleDispatcher dispatcher;
    private final Set<String> reported = new CopyOnWriteArraySet<>();
    private volatile @Nullable Boolean annotated;
    private volatile @Nullable Boolean selected;

    WovenMethod(Method method, int index, boolean canRunOnProxy, HandleDispatcher dispatcher) {
        this.canRunOnProxy = canRunOnProxy;
        this.method = method;
        this.index = index;
        this.dispatcher = dispatcher;
    }

    public Method method() {
        return method;
    }

    /** Runs the body when given the {@link #index}. */
    public Dispatcher dispatcher() {
        return dispatcher.best();
    }

    public int index() {
        return index;
    }

    public @Nullable Object runBody(@Nullable Object self, @Nullable Object[] arguments) throws Throwable {
        return dispatcher().run(index, self, arguments);
    }

    /** Whether the weaver found that the body needs none of its object's fields. */
    public boolean canRunOnProxy() {
        return canRunOnProxy;
    }

    /** Whether it has a transaction annotation of its own, or inherits one from a method. */
    public boolean isAnnotated() {
        Boolean known = annotated;
        if (known == null) {
            known = Declarations.isOnMethod(method);
            annotated = known;
        }
        return known;
    }

    /** Whether {@code @InterceptSelfCalls} selects it. */
    public boolean isSelected() {
        Boolean known = selected;
        if (known == null) {
            known = SelectedMethods.contains(method);
            selected = known;
        }
        return known;
    }

    public boolean hasReportedOn(String topic) {
        return reported.contains(topic);
    }

    /** True at the first call for a topic, and never again. */
    public boolean isFirstReportOn(String topic) {
        return !hasReportedOn(topic) && reported.add(topic);
    }

    /** Says, once for each reason, that this method runs without the transaction that it declares. */
    public void warnRunsPlain(String reason, String remedy) {
        if (isFirstReportOn(reason)) {
            warn("gets no transaction from txweave: " + reason + ". " + remedy + ".");
        }
    }

    public void warnRunsPlain(Unavailable why) {
        warnRunsPlain(why.reason(), why.remedy());
    }

    public void warn(String restOfSentence) {
        Reports.LOG.warn(Reports.name(method) + " " + restOfSentence);
    }
}
