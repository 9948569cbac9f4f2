/** The catalogue and its stock. Its classes are spread over the layers' modules, and none is visible outside the package. */
@NullMarked
package shop.products;

import org.jspecify.annotations.NullMarked;
