/** Decides each call, and runs it. */
@NullMarked
package io.github.txweave.internal.call;

import org.jspecify.annotations.NullMarked;
