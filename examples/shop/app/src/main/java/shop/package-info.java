/** Wires the concerns together, without naming any of their classes. */
@NullMarked
package shop;

import org.jspecify.annotations.NullMarked;
