package dev.sluice.operations.template;

/** Whether records make documents of their own, or grow one JSON tree. */
public enum Processing {
    MAP,
    CUMULATIVE
}
