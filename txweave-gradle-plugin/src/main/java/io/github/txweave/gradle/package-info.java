/** What a Gradle build script configures. */
@NullMarked
package io.github.txweave.gradle;

import org.jspecify.annotations.NullMarked;
