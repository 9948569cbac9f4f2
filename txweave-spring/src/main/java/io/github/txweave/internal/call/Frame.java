package io.github.txweave.internal.call;

import io.github.txweave.internal.access.CurrentAdvice;
import io.github.txweave.internal.advice.Declaration;
import io.github.txweave.internal.binding.BeanMethod;
import io.github.txweave.internal.binding.BoundBean;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.interceptor.TransactionAttribute;

/** One entry on a thread's stack of calls to woven beans. */
final class Frame {
    /** Holds the top frame in a JDK type, so that an idle pooled thread does not pin txweave's class loader. */
    private static final ThreadLocal<@Nullable Object[]> TOP = ThreadLocal.withInitial(() -> new Object[1]);

    private final @Nullable Object[] holder;
    private final @Nullable Frame below;
    private final @Nullable Object springsAdvice = CurrentAdvice.token();
    private final Kind kind;
    private final BeanMethod method;

    /** The method whose transaction advice has run, or null. */
    private final @Nullable BeanMethod applied;

    private Frame(Kind kind, BeanMethod method, @Nullable BeanMethod applied) {
        this.holder = TOP.get();
        this.below = (Frame) holder[0];
        this.kind = kind;
        this.method = method;
        this.applied = applied;
    }

    static @Nullable Frame top() {
        return (Frame) TOP.get()[0];
    }

    static Frame push(Kind kind, BeanMethod method, @Nullable BeanMethod applied) {
        Frame frame = new Frame(kind, method, applied);
        frame.holder[0] = frame;
        return frame;
    }

    void pop() {
        holder[0] = below;
    }

    /** Takes the method's marks off the top of the stack, until {@link #restore} is called on the result. */
    static @Nullable Frame hideMarks(BeanMethod method) {
        Frame top = top();
        for (Frame frame = top; frame != null && frame.marks(method); frame = frame.below) {
            frame.pop();
        }
        return top;
    }

    void restore() {
        holder[0] = this;
    }

    boolean is(Kind wanted, BeanMethod of) {
        return kind == wanted && method == of;
    }

    private boolean isMark() {
        return kind == Kind.ADVICE || kind == Kind.MARK;
    }

    private boolean marks(BeanMethod callee) {
        return method == callee && isMark();
    }

    /** Whether the bean's own advice is running, and may be asking the bean for something such as a routing key. */
    boolean isAdviceOf(BoundBean bean) {
        return kind == Kind.ADVICE && isOf(bean);
    }

    boolean isOf(BoundBean bean) {
        return method.bean() == bean;
    }

    boolean hasTransaction() {
        return applied != null;
    }

    /** Whether a call of the method is the one that this frame is on its way to, through a decorator or not. */
    boolean leadsTo(BeanMethod callee) {
        return marks(callee)
                || (method.bean() == callee.bean().decorator() && callee.bean().method(method.method()) == callee);
    }

    /** Whether a proxy that no context has shown txweave, such as one made by hand, has just advised this method. */
    static boolean isAdvisedUnseen(@Nullable Frame top, BeanMethod callee) {
        Object advice = CurrentAdvice.token();
        return advice != null
                && (top == null || top.springsAdvice != advice)
                && CurrentAdvice.isFor(advice, callee.method(), callee.bean().targetClass())
                && Callers.isTransactionAdviceProceeding();
    }

    /** Whether the method's own advice has led to this call. Running that advice again might never end. */
    boolean isInAdviceOf(BeanMethod callee) {
        for (Frame frame = this; frame != null; frame = frame.below) {
            if (frame.method.method().equals(callee.method())) {
                return frame.isMark();
            }
        }
        return false;
    }

    /** Whether the object's innermost body is that of the given method. */
    boolean isRunning(BeanMethod virtual) {
        for (Frame frame = this; frame != null; frame = frame.below) {
            if (frame.isOf(virtual.bean())) {
                return frame.method == virtual;
            }
        }
        return false;
    }

    /** Whether the object runs under that class annotation, and none of its methods has suspended it since. */
    boolean isUnder(BoundBean bean, Declaration classAnnotation) {
        for (Frame frame = this; frame != null; frame = frame.below) {
            Declaration running = frame.applied != null && frame.isOf(bean)
                    ? frame.applied.advice().declaration()
                    : null;
            if (running != null && running.hasSameClassAnnotation(classAnnotation)) {
                return true;
            }
            if (running != null && running.suspends()) {
                return false;
            }
        }
        return false;
    }

    /** Whether observed calls would have a transaction open on that manager. Null when they would have changed nothing. */
    @Nullable
    Boolean supposedTransaction(@Nullable String manager) {
        Object advice = CurrentAdvice.token();
        for (Frame frame = this; frame != null && frame.springsAdvice == advice; frame = frame.below) {
            Declaration declared =
                    frame.applied != null && (frame.kind == Kind.AS_IF_BEGUN || frame.kind == Kind.AS_IF_SUSPENDED)
                            ? frame.applied.advice().declaration()
                            : null;
            TransactionAttribute attribute = declared == null ? null : declared.attribute();
            if (attribute != null && Objects.equals(attribute.getQualifier(), manager)) {
                return frame.kind == Kind.AS_IF_BEGUN;
            }
        }
        return null;
    }

    enum Kind {
        /** The call is passing through its advice, which may call the target itself. */
        ADVICE,
        /** The call has passed its advice, and is on the way to the stub. */
        MARK,
        /** The body is running. It hides the mark from a recursive call, and uncovers it for advice that retries. */
        BODY,
        /** As {@code BODY}, for an observed call that would have begun a transaction. */
        AS_IF_BEGUN,
        /** As {@code BODY}, for an observed call that would have left one. */
        AS_IF_SUSPENDED,
        /** An override is calling {@code super}. */
        SUPER
    }
}
