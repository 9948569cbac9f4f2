/** A compiled application as the checker sees it: its methods, their transaction attributes and their calls. */
@NullMarked
package io.github.txweave.internal.program;

import org.jspecify.annotations.NullMarked;
