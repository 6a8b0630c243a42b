package dev.sluice.connections.system.memory;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Cancellation;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.store.Scratch;
import org.jspecify.annotations.Nullable;

/** An intermediate result, from its first row to its last reading. */
final class MemorySpool implements Scratch.Spool {

    private final Rows rows;
    private @Nullable RowFitter fitter;

    MemorySpool(String name, Schema schema, Storage.Tape tape) {
        this.rows = new Rows(name, schema, tape);
    }

    @Override
    public void add(@Nullable Object[] values) {
        if (values.length != rows.schema().size()) {
            throw new IllegalArgumentException("Expected " + rows.schema().size() + " values, not " + values.length);
        }
        rows.tape().add(values);
    }

    @Override
    public void append(RowBatch batch) {
        if (fitter == null) {
            fitter = RowFitter.ofAllColumns(rows.schema());
        }
        fitter.convert(batch).forEach(rows.tape()::add);
    }

    @Override
    public void finish() {
        rows.tape().finish();
    }

    @Override
    public RowContent content() {
        return rows;
    }

    @Override
    public void close() {
        rows.tape().close();
    }

    private record Rows(String name, Schema schema, Storage.Tape tape) implements MemoryContent {

        @Override
        public RowReader open(ReadOptions options, Cancellation cancellation) {
            return new NumberedRows(name, schema, tape.rows(), options, cancellation);
        }

        @Override
        public long count(Cancellation cancellation) {
            return tape.count();
        }
    }
}
