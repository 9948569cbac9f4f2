/** The start-up check, for bean classes that were not woven. */
@NullMarked
package io.github.txweave.internal.verify;

import org.jspecify.annotations.NullMarked;
