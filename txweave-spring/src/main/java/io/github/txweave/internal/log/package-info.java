/** What txweave tells the user at run time. */
@NullMarked
package io.github.txweave.internal.log;

import org.jspecify.annotations.NullMarked;
