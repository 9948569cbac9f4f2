/** How the recorder works. */
@NullMarked
package io.github.txweave.test.internal;

import org.jspecify.annotations.NullMarked;
