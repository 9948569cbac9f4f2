/** A generic JPA repository whose methods are package-private: with an inner delegate bean, and without. */
@NullMarked
package migration.repository;

import org.jspecify.annotations.NullMarked;
