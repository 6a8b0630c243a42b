/**
 * What a database can do beyond holding tables: change rows by key, alter a table, and work from one table to another.
 */
@NullMarked
package dev.sluice.connections.store.database;

import org.jspecify.annotations.NullMarked;
