/** Records which transactions a test ran, how they nested and how they ended. Needs Spring 6.1 or later. */
@NullMarked
package io.github.txweave.test;

import org.jspecify.annotations.NullMarked;
