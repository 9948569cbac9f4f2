package io.github.txweave;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Stands for the annotation of txweave-spring, which is built after this module. */
@Retention(RetentionPolicy.RUNTIME)
public @interface InterceptSelfCalls {}
