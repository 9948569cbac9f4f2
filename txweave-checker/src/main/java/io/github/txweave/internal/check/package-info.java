/** The checker's rules, the impact list and the explanation of one method. */
@NullMarked
package io.github.txweave.internal.check;

import org.jspecify.annotations.NullMarked;
