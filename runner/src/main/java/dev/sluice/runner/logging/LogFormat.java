package dev.sluice.runner.logging;

import dev.sluice.connections.config.Spelling;

/** How the lines of the log are written. */
public enum LogFormat {
    TEXT,
    JSON;

    /** As it is typed, since the shell's completion offers this. */
    @Override
    public String toString() {
        return Spelling.of(this);
    }
}
