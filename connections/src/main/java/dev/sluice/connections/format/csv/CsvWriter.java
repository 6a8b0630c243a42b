package dev.sluice.connections.format.csv;

import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowWriter;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.format.encoding.TextOutput;
import java.util.List;

/** Writes rows as delimited lines. */
final class CsvWriter implements RowWriter {
    private static final int FLUSH_AT = 32_768;

    private final TextOutput output;
    private final Arguments attributes;
    private final Cells cells;
    private final char delimiter;
    private final Lines lines;
    private final StringBuilder buffer = new StringBuilder();
    private boolean atStartOfFile;
    private boolean lineEndMissing;

    /**
     * How the lines of a file look.
     *
     * @param leastFields rows are padded to so many fields
     * @param lastEndMissing whether the file so far stops in the middle of a line
     * @param noRecords whether it has neither a header nor a row so far
     */
    record Lines(String end, int leastFields, boolean lastEndMissing, boolean noRecords) {
        static final Lines OF_NEW_FILE = new Lines("\n", 0, false, true);
    }

    CsvWriter(TextOutput output, Syntax syntax, Arguments attributes, Lines lines) {
        this.output = output;
        this.attributes = attributes;
        this.cells = new Cells(syntax, output, attributes);
        this.delimiter = syntax.delimiter();
        this.lines = lines;
        this.atStartOfFile = lines.noRecords();
        this.lineEndMissing = lines.lastEndMissing();
    }

    /** Writes the header, if the file is to have one. When this is not called, the first batch brings it. */
    void writeHeader(Schema schema) {
        if (schema.size() == 0 || !TextAttributes.hasHeader(attributes)) {
            return;
        }
        buffer.append(
                lines.end().repeat(attributes.get(TextAttributes.HEADER_ROW_ID).orElse(1) - 1));
        // A header with empty names could pass for a title.
        boolean hasBlank = schema.names().stream().anyMatch(Blanks::isBlank);
        List<String> names = hasBlank ? HeaderNames.of(schema.names()) : schema.names();
        for (int column = 0; column < names.size(); column++) {
            if (column > 0) {
                buffer.append(delimiter);
            }
            cells.append(buffer, names.get(column), true);
        }
        buffer.append(lines.end());
        atStartOfFile = false;
    }

    @Override
    public void append(RowBatch batch) {
        if (lineEndMissing) {
            buffer.append(lines.end());
            lineEndMissing = false;
        }
        if (atStartOfFile) {
            writeHeader(batch.schema());
        }
        for (int row = 0; row < batch.size(); row++) {
            writeRow(batch, row);
            if (buffer.length() >= FLUSH_AT) {
                drain();
            }
        }
    }

    @Override
    public void finish() {
        drain();
        output.flush();
    }

    @Override
    public void close() {
        // The stream is the caller's, and what is left in the buffer is not to be written.
    }

    private void writeRow(RowBatch batch, int row) {
        int width = batch.schema().size();
        boolean telling = atStartOfFile || width == 1;
        for (int column = 0; column < Math.max(width, lines.leastFields()); column++) {
            if (column > 0) {
                buffer.append(delimiter);
            }
            Object value = column < width ? batch.get(row, column) : null;
            if (value != null) {
                try {
                    cells.append(buffer, value, telling);
                } catch (BadValueException unwritable) {
                    throw batch.refuse(row, column, unwritable.getMessage());
                }
            }
        }
        buffer.append(lines.end());
        atStartOfFile = false;
    }

    private void drain() {
        output.write(buffer);
        buffer.setLength(0);
    }
}
