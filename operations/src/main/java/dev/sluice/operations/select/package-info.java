/** The operation {@code select}: finding files and tables, and judging when a file is whole enough to be taken. */
@NullMarked
package dev.sluice.operations.select;

import org.jspecify.annotations.NullMarked;
