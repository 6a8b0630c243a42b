/** Databases through JDBC: their tables, transactions and receipts. All that differs between them is in a dialect. */
@NullMarked
package dev.sluice.connections.system.jdbc;

import org.jspecify.annotations.NullMarked;
