/** The operation {@code read}, which puts tables in the store. */
@NullMarked
package dev.sluice.operations.read;

import org.jspecify.annotations.NullMarked;
