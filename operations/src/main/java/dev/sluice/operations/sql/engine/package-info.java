/** What a {@code sql} step needs of the database that runs its query, and the way to a connection's. */
@NullMarked
package dev.sluice.operations.sql.engine;

import org.jspecify.annotations.NullMarked;
