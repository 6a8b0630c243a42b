package dev.sluice.runner.logging;

/** How the lines of the log are written. */
public enum LogFormat {
    TEXT,
    JSON
}
