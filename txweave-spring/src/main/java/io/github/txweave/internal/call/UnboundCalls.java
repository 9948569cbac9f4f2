package io.github.txweave.internal.call;

import io.github.txweave.internal.binding.LiveContexts;
import io.github.txweave.internal.format.WovenClass;
import io.github.txweave.internal.format.WovenMethod;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.SpringProxy;

/** Routes the calls on objects that have no binding. */
public final class UnboundCalls {
    private static final String NO_CONTEXT =
            "is woven, but no context with txweave is running, so only a proxy can open its transaction";

    private UnboundCalls() {}

    public static @Nullable Route route(Object self, Class<?> owner, int index) {
        if (LiveContexts.isEmpty()) {
            reportMissingRuntime(WovenClass.require(owner).methods().get(index));
            return null;
        }
        // Asking first whether it is the class itself spares most plain objects the slow search of their interfaces.
        return self.getClass() != owner && self instanceof SpringProxy
                ? ProxyForwarding.route(self, owner, index)
                : null;
    }

    private static void reportMissingRuntime(WovenMethod woven) {
        if (woven.isFirstReportOn("no context") && !Callers.isPlainUnitTest()) {
            woven.warn(NO_CONTEXT + ". If its object is a bean, add @EnableTxWeave to a configuration class, or the"
                    + " dependency txweave-spring-boot-starter.");
        }
    }
}
