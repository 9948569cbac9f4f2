/** The Gradle plugin and its tasks. */
@NullMarked
package io.github.txweave.internal.gradle;

import org.jspecify.annotations.NullMarked;
