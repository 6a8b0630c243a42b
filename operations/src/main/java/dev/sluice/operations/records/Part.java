package dev.sluice.operations.records;

import static java.util.Objects.requireNonNull;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.Content;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.uri.DataUri;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Some records of an input, which are read as if from there.
 *
 * @param start the place of any record of the input
 * @param numbered the records, each followed by its line or row number
 * @param whole where all parts are to get the same types
 */
record Part(Content source, Schema header, Place start, RowContent numbered, Optional<WholeInput> whole)
        implements RowContent {

    @Override
    public DataUri uri() {
        return source.uri();
    }

    @Override
    public String name() {
        return numbered.name();
    }

    @Override
    public String parent() {
        return numbered.parent();
    }

    @Override
    public String absolutePath() {
        return source.absolutePath();
    }

    @Override
    public boolean isAddressable() {
        return false;
    }

    @Override
    public boolean exists() {
        return true;
    }

    @Override
    public Schema schema(Cancellation cancellation) {
        return header;
    }

    @Override
    public long count(Cancellation cancellation) {
        return numbered.count(cancellation);
    }

    @Override
    public RowReader open(ReadOptions options, Cancellation cancellation) {
        RowReader stored = numbered.open(options, cancellation);
        return new RowReader() {
            @Override
            public Schema schema() {
                return header;
            }

            @Override
            public @Nullable RowBatch next() {
                RowBatch rows = stored.next();
                return rows == null ? null : placed(rows);
            }

            @Override
            public void close() {
                stored.close();
            }
        };
    }

    private RowBatch placed(RowBatch stored) {
        RowBatch.Builder rows = RowBatch.builder(header, start.resource(), start.unit());
        for (int row = 0; row < stored.size(); row++) {
            @Nullable Object[] values = stored.row(row);
            rows.add((Long) requireNonNull(values[header.size()]), Arrays.copyOf(values, header.size()));
        }
        return rows.build();
    }
}
