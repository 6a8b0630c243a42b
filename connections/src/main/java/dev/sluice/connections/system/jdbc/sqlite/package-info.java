/** SQLite, whose one writer must not shut out its readers, and whose columns hold whatever they are given. */
@NullMarked
package dev.sluice.connections.system.jdbc.sqlite;

import org.jspecify.annotations.NullMarked;
