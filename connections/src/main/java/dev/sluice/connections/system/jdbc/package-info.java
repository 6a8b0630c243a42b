/**
 * Databases as connections, through JDBC. The packages below read and write them, and all that differs between them is
 * in a dialect.
 */
@NullMarked
package dev.sluice.connections.system.jdbc;

import org.jspecify.annotations.NullMarked;
