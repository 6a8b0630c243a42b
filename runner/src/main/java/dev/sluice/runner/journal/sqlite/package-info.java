/** The embedded journal: one SQLite file in the data folder. */
@NullMarked
package dev.sluice.runner.journal.sqlite;

import org.jspecify.annotations.NullMarked;
