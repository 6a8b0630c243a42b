package dev.sluice.operations.records;

/** What a step works out a result or a target for. */
public enum Granularity {
    RESOURCE,
    RECORD
}
