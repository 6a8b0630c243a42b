/**
 * The way into a database, and its tables as wholes: finding them by path, following their links, and removing them.
 */
@NullMarked
package dev.sluice.connections.system.jdbc.database;

import org.jspecify.annotations.NullMarked;
