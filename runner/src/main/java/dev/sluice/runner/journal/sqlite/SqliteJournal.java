package dev.sluice.runner.journal.sqlite;

import dev.sluice.runner.journal.Journal;
import java.nio.file.Path;
import java.time.Clock;

/** The journal in {@code data-home}. */
public abstract class SqliteJournal implements Journal {

    /** Touches nothing until it is first used, so that a command that needs no journal does not pay for one. */
    public static Journal in(Path dataHome, Clock clock) {
        throw new UnsupportedOperationException();
    }
}
