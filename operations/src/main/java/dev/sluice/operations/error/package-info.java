/** The operation {@code error}, which fails on purpose. */
@NullMarked
package dev.sluice.operations.error;

import org.jspecify.annotations.NullMarked;
