/** The Maven goals. */
@NullMarked
package io.github.txweave.internal.maven;

import org.jspecify.annotations.NullMarked;
