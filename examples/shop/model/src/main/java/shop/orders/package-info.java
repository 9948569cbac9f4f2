/** Placing orders. Its classes are spread over the layers' modules, and none is visible outside the package. */
@NullMarked
package shop.orders;

import org.jspecify.annotations.NullMarked;
