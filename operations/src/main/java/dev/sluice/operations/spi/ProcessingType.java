package dev.sluice.operations.spi;

/** Whether a supplier ends, or whether a step gathers its inputs. */
public enum ProcessingType {
    BATCH,
    STREAM
}
