package dev.sluice.operations.spi;

import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.resource.Resource;

/** An input, the very object that the step was given, and why the step failed on it. */
public record FailedInput(Resource input, DataException reason) {}
