/**
 * Runs a dialect's statements to change a table: for each row that is sent, or once for all the rows of another table.
 */
@NullMarked
package dev.sluice.connections.system.jdbc.write;

import org.jspecify.annotations.NullMarked;
