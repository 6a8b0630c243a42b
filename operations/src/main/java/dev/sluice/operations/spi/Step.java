package dev.sluice.operations.spi;

/** A checked step of a pipeline. It serves every run, so it keeps nothing in itself: see {@link StepContext#state}. */
public sealed interface Step permits SupplierStep, Intermediate {}
