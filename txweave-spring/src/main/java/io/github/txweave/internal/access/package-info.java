/** Every use of a member that Spring keeps to itself, so that a new Spring version is checked in one place. */
@NullMarked
package io.github.txweave.internal.access;

import org.jspecify.annotations.NullMarked;
