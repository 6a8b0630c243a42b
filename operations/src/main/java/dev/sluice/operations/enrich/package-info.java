/** The operation {@code enrich}, which adds columns to the records that pass through it. */
@NullMarked
package dev.sluice.operations.enrich;

import org.jspecify.annotations.NullMarked;
