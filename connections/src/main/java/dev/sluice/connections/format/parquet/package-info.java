/** Parquet files, read and written by an embedded DuckDB through a copy on the local disk. */
@NullMarked
package dev.sluice.connections.format.parquet;

import org.jspecify.annotations.NullMarked;
