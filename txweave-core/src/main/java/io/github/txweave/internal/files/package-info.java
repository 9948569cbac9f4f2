/** Class folders, jars and wars: reading them, and replacing them without ever leaving half a file. */
@NullMarked
package io.github.txweave.internal.files;

import org.jspecify.annotations.NullMarked;
