/** What happens in a call to a woven method. */
@NullMarked
package io.github.txweave.internal.runtime;

import org.jspecify.annotations.NullMarked;
