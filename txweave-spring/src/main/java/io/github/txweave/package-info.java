/** The public API of txweave: {@link io.github.txweave.EnableTxWeave}. */
@NullMarked
package io.github.txweave;

import org.jspecify.annotations.NullMarked;
