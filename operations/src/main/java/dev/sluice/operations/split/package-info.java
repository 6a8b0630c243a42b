/** The operation {@code split}, which makes many resources of one. */
@NullMarked
package dev.sluice.operations.split;

import org.jspecify.annotations.NullMarked;
