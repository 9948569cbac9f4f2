/** Benchmarks. Each checks that the transactions which it measures really began. */
@NullMarked
package benchmarks;

import org.jspecify.annotations.NullMarked;
