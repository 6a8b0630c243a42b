package dev.sluice.connections.format.text;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.format.encoding.TextOutput;

/** Writes a line for each row, with tabs between its values as they are. A null is nothing. */
final class LineWriter implements RowWriter {
    private final TextOutput output;
    private boolean lineEndMissing;

    /** {@code lineEndMissing} says that the file so far stops in the middle of a line. */
    LineWriter(TextOutput output, boolean lineEndMissing) {
        this.output = output;
        this.lineEndMissing = lineEndMissing;
    }

    @Override
    public void append(RowBatch batch) {
        StringBuilder lines = new StringBuilder(lineEndMissing ? "\n" : "");
        lineEndMissing = false;
        for (int row = 0; row < batch.size(); row++) {
            for (int column = 0; column < batch.schema().size(); column++) {
                lines.append(column == 0 ? "" : "\t").append(textOf(batch, row, column));
            }
            lines.append('\n');
        }
        output.write(lines);
    }

    @Override
    public void finish() {
        output.flush();
    }

    @Override
    public void close() {
        // The stream is the caller's.
    }

    private String textOf(RowBatch batch, int row, int column) {
        Object value = batch.get(row, column);
        String text = value == null ? "" : Values.text(value);
        try {
            output.check(text);
        } catch (BadValueException unwritable) {
            throw batch.refuse(row, column, unwritable.getMessage());
        }
        return text;
    }
}
