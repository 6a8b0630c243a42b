package dev.sluice.connections.format.text;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.encoding.TextLines;
import org.jspecify.annotations.Nullable;

/** The lines of a text, whatever ends them. An empty line is empty text. */
final class LineRows implements RowReader {
    private static final Schema SCHEMA = Schema.of(new Column("lines", ColumnType.TEXT));

    /** A batch ends early once its lines are this long together. */
    private static final int BATCH_LENGTH = 1 << 20;

    private final Format.Source source;
    private final int batchSize;
    private final TextLines text;

    LineRows(Format.Source source, ReadOptions options) {
        this.source = source;
        this.batchSize = options.batchSize();
        this.text = new TextLines(source);
    }

    @Override
    public Schema schema() {
        return SCHEMA;
    }

    @Override
    public @Nullable RowBatch next() {
        RowBatch.Builder batch = RowBatch.builder(SCHEMA, source.name(), Place.Unit.LINE);
        long length = 0;
        while (batch.size() < batchSize && length < BATCH_LENGTH) {
            String next = text.next();
            if (next == null) {
                break;
            }
            batch.add(text.number(), new Object[] {next});
            length += next.length();
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        text.close();
    }
}
