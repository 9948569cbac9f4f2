package io.github.txweave.internal.flow;

import io.github.txweave.internal.program.Attribute;
import io.github.txweave.internal.program.Call;
import io.github.txweave.internal.program.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A way in which a transactional method is reached without a proxy's advice.
 *
 * @param call null when it concerns all calls of the method
 */
public record Miss(
        Cause cause,
        Member member,
        Attribute attribute,
        @Nullable Call call,
        List<Context> contexts) {
    /** Why the proxy is missed. */
    public enum Cause {
        UNREACHABLE,
        IS_CALLBACK,
        FROM_CALLBACK,
        FROM_CONSTRUCTOR,
        SELF_CALL,
        UNMANAGED;

        public boolean isCuredByWeaving() {
            return this != FROM_CONSTRUCTOR && this != UNMANAGED;
        }
    }
}
