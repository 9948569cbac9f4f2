/** Spring Boot's way in. */
@NullMarked
package io.github.txweave.internal.boot;

import org.jspecify.annotations.NullMarked;
