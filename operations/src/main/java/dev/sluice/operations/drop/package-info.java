/** {@code drop} and {@code truncate}: removing files and tables, or all that they hold. */
@NullMarked
package dev.sluice.operations.drop;

import org.jspecify.annotations.NullMarked;
