package dev.sluice.connections.format.typed;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.ReadOptions;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A pass over a file's records, as rows of the types that were found for it. */
final class TypedRows implements RowReader {
    private static final long MOST_BYTES_IN_BATCH = 2 << 20;

    private final Layout layout;
    private final Entries entries;
    private final ReadOptions options;
    private boolean ended;

    /** How the cells from {@code first} on become the values of columns. */
    record Layout(String file, Place.Unit unit, Schema schema, int first, List<UnaryOperator<Object>> readers) {

        Layout withColumns(List<Column> columns) {
            return new Layout(file, unit, schema.withColumns(columns), first, readers);
        }
    }

    TypedRows(Layout layout, Entries entries, ReadOptions options) {
        this.layout = layout;
        this.entries = entries;
        this.options = options;
    }

    @Override
    public Schema schema() {
        return layout.schema();
    }

    @Override
    public @Nullable RowBatch next() {
        RowBatch.Builder batch = RowBatch.builder(schema(), layout.file(), layout.unit());
        long bytes = 0;
        while (!ended && batch.size() < options.batchSize() && bytes < MOST_BYTES_IN_BATCH) {
            Entry entry = entries.next();
            ended = entry == null;
            if (entry instanceof Entry.Fault fault) {
                options.onMalformed().accept(new ReadOptions.MalformedRecord(fault.error(), fault.fields()));
            } else if (entry instanceof Entry.Cells row && schema().size() > 0) {
                batch.add(row.number(), values(row));
                bytes += row.weight() + (long) schema().size() * Integer.BYTES;
            }
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        entries.close();
    }

    private @Nullable Object[] values(Entry.Cells row) {
        @Nullable Object[] values = new Object[schema().size()];
        if (row.cells().size() > layout.first() + values.length) {
            throw changed();
        }
        try {
            for (int index = 0; index < values.length; index++) {
                Object cell = row.get(layout.first() + index);
                values[index] =
                        cell == null ? null : layout.readers().get(index).apply(cell);
            }
        } catch (ClassCastException | NumberFormatException notAsSurveyed) {
            throw changed();
        }
        return values;
    }

    private DataException changed() {
        return new DataException(layout.file() + " changed while it was read. Read it again once it is complete.");
    }
}
