/** What woven classes name. The names and signatures here are stored in users' class files, and never change. */
@NullMarked
package io.github.txweave.internal.runtime;

import org.jspecify.annotations.NullMarked;
