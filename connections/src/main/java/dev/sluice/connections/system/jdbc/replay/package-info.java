/** Stands in for savepoints, and for DDL that stays within a transaction, by doing a transaction over again. */
@NullMarked
package dev.sluice.connections.system.jdbc.replay;

import org.jspecify.annotations.NullMarked;
