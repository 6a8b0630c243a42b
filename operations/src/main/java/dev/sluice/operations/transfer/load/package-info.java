/**
 * What writing to tables and writing to files have in common: the work for one target, the structure of a new one, and
 * the account of what became of each source.
 */
@NullMarked
package dev.sluice.operations.transfer.load;

import org.jspecify.annotations.NullMarked;
