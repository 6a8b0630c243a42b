package dev.sluice.operations.print;

/** How rows are printed. */
public enum PrintFormat {
    TABLE,
    CSV,
    JSONL
}
