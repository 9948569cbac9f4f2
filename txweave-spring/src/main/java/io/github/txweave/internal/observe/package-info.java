/** Counts what weaving does to calls, or would do. */
@NullMarked
package io.github.txweave.internal.observe;

import org.jspecify.annotations.NullMarked;
