package io.github.txweave.internal.runtime;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * One entry on a thread's stack of transaction boundaries: either a woven body that is running, or the mark of a proxy
 * whose transaction advice has proceeded and is on its way to the body.
 */
final class Frame {
    /** Holds the top frame in a JDK type, so that an idle pooled thread does not pin txweave's class loader. */
    private static final ThreadLocal<@Nullable Object[]> TOP = ThreadLocal.withInitial(() -> new Object[1]);

    private final @Nullable Object[] holder = TOP.get();
    private final @Nullable Frame below = (Frame) holder[0];
    private final @Nullable Object target;
    private final @Nullable Boundary virtual;
    private final @Nullable Boundary applied;
    private final boolean mark;

    /** Set instead of the target when another proxy hides which object the call will reach. */
    private final @Nullable Method proxied;

    private Frame(
            @Nullable Object target,
            @Nullable Boundary virtual,
            @Nullable Boundary applied,
            boolean mark,
            @Nullable Method proxied) {
        this.target = target;
        this.virtual = virtual;
        this.applied = applied;
        this.mark = mark;
        this.proxied = proxied;
    }

    static @Nullable Frame top() {
        return (Frame) TOP.get()[0];
    }

    static Frame pushBody(@Nullable Object target, Boundary virtual, Boundary applied) {
        return new Frame(target, virtual, applied, false, null).push();
    }

    static Frame pushMark(Object target, Boundary boundary) {
        return new Frame(target, boundary, boundary, true, null).push();
    }

    static Frame pushMarkForHiddenTarget(Method proxied) {
        return new Frame(null, null, null, true, proxied).push();
    }

    void pop() {
        holder[0] = below;
    }

    /** Whether this is a proxy's mark for that very call. */
    boolean handsOver(Object self, Boundary boundary) {
        if (proxied != null) {
            return proxied.getName().equals(boundary.implementation().getName())
                    && proxied.getDeclaringClass().isInstance(self)
                    && Overrides.implementation(proxied, self.getClass()).equals(boundary.implementation());
        }
        return mark && target == self && virtual == boundary;
    }

    /** Whether this frame alone shows that the object runs under that class annotation. */
    boolean isBodyUnder(Object self, Boundary boundary) {
        return !mark && target == self && applied != null && applied.hasSameClassAnnotation(boundary);
    }

    /** Whether the object's innermost boundary is that of the given method. */
    boolean isRunning(Object self, Boundary boundary) {
        for (Frame frame = this; frame != null; frame = frame.below) {
            if (frame.target == self) {
                return frame.virtual == boundary;
            }
        }
        return false;
    }

    /** Whether the object runs under that class annotation, and none of its methods has suspended it since. */
    boolean isUnderClassAnnotation(Object self, Boundary boundary) {
        for (Frame frame = this; frame != null; frame = frame.below) {
            if (frame.target == self && frame.applied != null) {
                if (frame.applied.hasSameClassAnnotation(boundary)) {
                    return true;
                }
                if (frame.applied.suspends()) {
                    return false;
                }
            }
        }
        return false;
    }

    private Frame push() {
        holder[0] = this;
        return this;
    }
}
