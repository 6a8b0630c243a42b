/** DuckDB, in a file or in memory, with its bulk load through the Appender. */
@NullMarked
package dev.sluice.connections.system.jdbc.duckdb;

import org.jspecify.annotations.NullMarked;
