/** Ordinary Spring code. Nothing in it refers to txweave. */
@NullMarked
package quickstart;

import org.jspecify.annotations.NullMarked;
