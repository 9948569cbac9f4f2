/** Asks the application's own advisors what they would do for a method. */
@NullMarked
package io.github.txweave.internal.advice;

import org.jspecify.annotations.NullMarked;
