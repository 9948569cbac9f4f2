/** What class files declare, and how they relate, read without loading them. */
@NullMarked
package io.github.txweave.internal.classes;

import org.jspecify.annotations.NullMarked;
