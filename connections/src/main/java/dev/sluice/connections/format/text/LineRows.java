package dev.sluice.connections.format.text;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.encoding.TextInput;
import dev.sluice.connections.format.encoding.UndecodableException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The lines of a text, whatever ends them. An empty line is empty text. */
final class LineRows implements RowReader {
    private static final Schema SCHEMA = Schema.of(new Column("lines", ColumnType.TEXT));

    /** A batch ends early once its lines are this long together. */
    private static final int BATCH_LENGTH = 1 << 20;

    private final Format.Source source;
    private final int batchSize;
    private final TextInput text;
    private final char[] buffer = new char[8192];
    private int position;
    private int end;
    private boolean afterCarriageReturn;
    private long line;

    LineRows(Format.Source source, ReadOptions options) {
        this.source = source;
        this.batchSize = options.batchSize();
        this.text = TextInput.open(source);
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
            String next = nextLine();
            if (next == null) {
                break;
            }
            batch.add(++line, new Object[] {next});
            length += next.length();
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        text.close();
    }

    private @Nullable String nextLine() {
        if (afterCarriageReturn && fill() && buffer[position] == '\n') {
            position++;
        }
        afterCarriageReturn = false;
        StringBuilder gathered = new StringBuilder();
        while (fill()) {
            int start = position;
            while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
                position++;
            }
            gathered.append(buffer, start, position - start);
            if (gathered.length() > source.limits().recordSize()) {
                throw refusal("the line is longer than the limit record-size. Raise that in the configuration.");
            }
            if (position < end) {
                afterCarriageReturn = buffer[position++] == '\r';
                return gathered.toString();
            }
        }
        return gathered.isEmpty() ? null : gathered.toString();
    }

    /** Returns whether there is a character to take. */
    private boolean fill() {
        if (position == end) {
            position = 0;
            end = Math.max(0, read());
        }
        return position < end;
    }

    private int read() {
        try {
            return text.read(buffer);
        } catch (UndecodableException fault) {
            throw refusal(fault.getMessage());
        } catch (IOException failure) {
            throw TextInput.unreadable(source.name(), failure);
        }
    }

    private DataException refusal(String reason) {
        return new DataException(Place.line(source.name(), line + 1) + ": " + reason);
    }
}
