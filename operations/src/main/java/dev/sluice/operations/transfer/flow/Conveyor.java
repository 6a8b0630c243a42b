package dev.sluice.operations.transfer.flow;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.resource.Resource;
import org.jspecify.annotations.Nullable;

/** Brings the records of one execution to its writers, through a buffer and past a {@link Meter}. */
public final class Conveyor implements Opener {
    private final Pace pace;
    private final Meter meter;
    private final Cancellation cancellation;

    public Conveyor(Pace pace, Meter meter, Cancellation cancellation) {
        this.pace = pace;
        this.meter = meter;
        this.cancellation = cancellation;
    }

    @Override
    public RowReader open(Resource source, ReadOptions options) {
        meter.reading(source);
        ReadAhead rows = new ReadAhead(source, pace.limit(options), pace.bufferSize(), cancellation);
        return new RowReader() {
            @Override
            public Schema schema() {
                return rows.schema();
            }

            @Override
            public @Nullable RowBatch next() {
                RowBatch batch = rows.next();
                if (batch != null) {
                    meter.moved(source, batch.size(), rows.buffered());
                }
                return batch;
            }

            @Override
            public void close() {
                rows.close();
            }
        };
    }
}
