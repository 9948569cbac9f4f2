/** Gets txweave into an application context, and follows its beans as they are created. */
@NullMarked
package io.github.txweave.internal.context;

import org.jspecify.annotations.NullMarked;
