/** Weaving from inside javac. */
@NullMarked
package io.github.txweave.internal.processor;

import org.jspecify.annotations.NullMarked;
