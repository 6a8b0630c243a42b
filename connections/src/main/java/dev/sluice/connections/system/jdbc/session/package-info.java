/**
 * Connections to a database: the pool, the time limits and cancellation of calls, and the kind that each failure gets.
 */
@NullMarked
package dev.sluice.connections.system.jdbc.session;

import org.jspecify.annotations.NullMarked;
