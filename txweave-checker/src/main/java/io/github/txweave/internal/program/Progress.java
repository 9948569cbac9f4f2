package io.github.txweave.internal.program;

/** Hears how far a long analysis has come. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (task, done, total) -> {};

    void step(String task, int done, int total);
}
