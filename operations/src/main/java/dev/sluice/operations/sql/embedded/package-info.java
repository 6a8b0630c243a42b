/** Runs a query on a DuckDB of its own, which holds the tables that the query names and can reach nothing else. */
@NullMarked
package dev.sluice.operations.sql.embedded;

import org.jspecify.annotations.NullMarked;
