/** Writes sources to tables: in bulk, and row by row only to find out what a table refused. */
@NullMarked
package dev.sluice.operations.transfer.table;

import org.jspecify.annotations.NullMarked;
