package dev.sluice.connections.runtime;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.OrderedContent;
import dev.sluice.connections.store.RowContent;

/** A runtime resource that gives rows. */
public final class RuntimeRows extends RuntimeContent implements RowContent {
    private final Program.OfRows program;

    RuntimeRows(Recipe recipe, Program.OfRows program, Arguments attributes) {
        super(recipe, attributes);
        this.program = program;
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        return ((Recording) run()).open(options, cancellation, latest()::readerClosed);
    }

    /** Its single query, for a cursor to follow as it would a view. That knows nothing of readings. */
    public OrderedContent ordered() {
        return program.ordered(launch(), this);
    }

    @Override
    Run start(Launch launch) {
        return program.run(launch);
    }
}
