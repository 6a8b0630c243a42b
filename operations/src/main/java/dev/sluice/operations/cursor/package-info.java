/** Following a table: which rows are new, and how far it is safe to read while transactions are still open. */
@NullMarked
package dev.sluice.operations.cursor;

import org.jspecify.annotations.NullMarked;
