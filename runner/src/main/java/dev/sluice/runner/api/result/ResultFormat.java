package dev.sluice.runner.api.result;

/** The formats that the tables among the results are written in. */
public enum ResultFormat {
    JSON,
    CSV,
    PARQUET
}
