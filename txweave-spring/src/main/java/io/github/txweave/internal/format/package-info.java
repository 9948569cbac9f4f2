/** Reads back, by reflection, what the weaver added to a class. Knows no context. */
@NullMarked
package io.github.txweave.internal.format;

import org.jspecify.annotations.NullMarked;
