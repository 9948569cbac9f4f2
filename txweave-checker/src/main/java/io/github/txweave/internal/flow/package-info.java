/** Which transaction is open where, and what a call does to it. */
@NullMarked
package io.github.txweave.internal.flow;

import org.jspecify.annotations.NullMarked;
