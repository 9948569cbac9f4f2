/** A check from its inputs to its reports. */
@NullMarked
package io.github.txweave.internal.report;

import org.jspecify.annotations.NullMarked;
