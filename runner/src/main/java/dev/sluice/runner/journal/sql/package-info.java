/** The journal's tables, and the SQL that SQLite and PostgreSQL both understand. */
@NullMarked
package dev.sluice.runner.journal.sql;

import org.jspecify.annotations.NullMarked;
