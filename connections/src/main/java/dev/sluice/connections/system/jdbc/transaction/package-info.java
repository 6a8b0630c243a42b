/** One transaction that writes to a database: its receipt and marks, the tables that it sees, and its savepoints. */
@NullMarked
package dev.sluice.connections.system.jdbc.transaction;

import org.jspecify.annotations.NullMarked;
