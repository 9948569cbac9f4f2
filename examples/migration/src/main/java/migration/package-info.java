/** Each workaround places an order that fails, and must keep its audit row. {@link migration.Plain} replaces them all. */
@NullMarked
package migration;

import org.jspecify.annotations.NullMarked;
