/** How txweave gets into an application context, and meets its beans. */
@NullMarked
package io.github.txweave.internal.context;

import org.jspecify.annotations.NullMarked;
