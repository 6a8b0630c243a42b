/** PostgreSQL, with its bulk load through COPY. */
@NullMarked
package dev.sluice.connections.system.jdbc.postgres;

import org.jspecify.annotations.NullMarked;
