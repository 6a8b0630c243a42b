package dev.sluice.runner.journal;

/** One write to one connection, by the name under which its receipt can tell whether it took effect. */
public record Write(String connection, String unit, String step) {}
