/** The operation {@code aggregate}: sums, means and counts of a table, in one pass and in bounded memory. */
@NullMarked
package dev.sluice.operations.aggregate;

import org.jspecify.annotations.NullMarked;
