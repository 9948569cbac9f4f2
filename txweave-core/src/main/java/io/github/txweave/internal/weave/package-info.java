/** The weaver: class bytes in, class bytes out. */
@NullMarked
package io.github.txweave.internal.weave;

import org.jspecify.annotations.NullMarked;
