package io.github.txweave.internal.lifecycle;

import org.jspecify.annotations.Nullable;

/** One thread's work on one bean. An object that is passed to {@code initializeBean} may have no name. */
public record Creation(Thread thread, @Nullable String beanName) {

    public static Creation of(@Nullable String beanName) {
        return new Creation(Thread.currentThread(), beanName);
    }
}
