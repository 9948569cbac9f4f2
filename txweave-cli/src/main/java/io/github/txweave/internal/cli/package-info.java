/** The command line. */
@NullMarked
package io.github.txweave.internal.cli;

import org.jspecify.annotations.NullMarked;
