package dev.sluice.runner.manifest;

import dev.sluice.operations.spi.Step;

/** A step under its name, which is unique in its pipeline. */
public record NamedStep<S extends Step>(String name, String operation, S step) {}
