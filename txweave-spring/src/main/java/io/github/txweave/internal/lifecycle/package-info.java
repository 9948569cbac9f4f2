/** Keeps starting and stopping safe: whether a bean can be had now, and which beans are destroyed last. */
@NullMarked
package io.github.txweave.internal.lifecycle;

import org.jspecify.annotations.NullMarked;
