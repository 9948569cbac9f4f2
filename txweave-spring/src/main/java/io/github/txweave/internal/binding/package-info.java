/** Ties each woven object to its context and its proxies. */
@NullMarked
package io.github.txweave.internal.binding;

import org.jspecify.annotations.NullMarked;
