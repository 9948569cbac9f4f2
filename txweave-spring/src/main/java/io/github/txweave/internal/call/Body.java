package io.github.txweave.internal.call;

import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.format.WovenMethod;
import org.jspecify.annotations.Nullable;

/**
 * Runs a method's own code, in a frame that shows the calls it makes where they stand.
 *
 * @param applied the method whose transaction advice has run, or null
 */
record Body(WovenMethod woven, BeanMethod virtual, @Nullable BeanMethod applied) implements Route {

    @Override
    public @Nullable Object call(@Nullable Object self, @Nullable Object[] arguments) throws Throwable {
        Frame frame = enter();
        try {
            return woven.runBody(self, arguments);
        } finally {
            frame.pop();
        }
    }

    Frame enter() {
        return Frame.push(Frame.Kind.BODY, virtual, applied);
    }
}
