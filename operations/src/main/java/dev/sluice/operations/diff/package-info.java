/** The operation {@code diff}, which compares the records of two resources of any size. */
@NullMarked
package dev.sluice.operations.diff;

import org.jspecify.annotations.NullMarked;
