package dev.sluice.operations.transfer.arguments;

/** How often a write takes effect when a crash comes between its commit and the removal of its source. */
public enum Guarantee {
    EXACTLY_ONCE,
    AT_LEAST_ONCE
}
