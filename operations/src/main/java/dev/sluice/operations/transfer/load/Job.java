package dev.sluice.operations.transfer.load;

import dev.sluice.connections.store.WriteContext;
import dev.sluice.operations.spi.StepContext;

/** What the writes of one execution are made with. */
public record Job(WriteContext writing, Rules rules, StepContext context, Oversight oversight) {}
