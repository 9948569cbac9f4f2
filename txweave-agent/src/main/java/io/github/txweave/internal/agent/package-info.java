/** Weaving at load time. */
@NullMarked
package io.github.txweave.internal.agent;

import org.jspecify.annotations.NullMarked;
