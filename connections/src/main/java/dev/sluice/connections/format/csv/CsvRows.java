package dev.sluice.connections.format.csv;

import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.format.Format;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The records below a file's header, as rows of its schema. */
final class CsvRows implements RowReader {
    private static final long MOST_BYTES_IN_BATCH = 2 << 20;

    /** What a string costs beside its characters. */
    private static final int BYTES_FOR_FIELD = 48;

    private final CsvParser parser;
    private final Runnable closer;
    private final Schema schema;
    private final int leastFields;
    private final boolean spaced;
    private final String name;
    private final ReadOptions options;
    private final Set<String> nullValues;
    private final boolean ignoreEmpty;

    /** A record may stop after {@code leastFields}: the columns behind those have no name in the header. */
    CsvRows(
            CsvParser parser,
            Runnable closer,
            Schema schema,
            int leastFields,
            boolean spaced,
            Format.Source source,
            ReadOptions options) {
        this.parser = parser;
        this.closer = closer;
        this.schema = schema;
        this.leastFields = leastFields;
        this.spaced = spaced;
        this.name = source.name();
        this.options = options;
        this.nullValues = Set.copyOf(source.attributes().get(TextAttributes.NULL_VALUES));
        this.ignoreEmpty = source.attributes().get(TextAttributes.IGNORE_EMPTY_LINE);
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public @Nullable RowBatch next() {
        RowBatch.Builder batch = RowBatch.builder(schema, name, Place.Unit.LINE);
        int width = schema.size();
        long bytes = 0;
        while (width > 0 && batch.size() < options.batchSize() && bytes < MOST_BYTES_IN_BATCH && parser.next()) {
            boolean empty = isEmpty();
            if ((empty && ignoreEmpty) || parser.isEndOfFileMark()) {
                continue;
            }
            BadRecordException fault = empty ? null : fault(width);
            if (fault == null) {
                batch.add(parser.line(), values(empty && width > 1 ? 0 : width, width));
                bytes += parser.length() + (long) width * BYTES_FOR_FIELD;
            } else {
                List<@Nullable String> fields = new ArrayList<>();
                for (int index = 0; index < parser.size(); index++) {
                    fields.add(value(index));
                }
                options.onMalformed().accept(new ReadOptions.MalformedRecord(fault, fields));
            }
        }
        return batch.size() == 0 ? null : batch.build();
    }

    @Override
    public void close() {
        closer.run();
    }

    /** A blank line, or nothing but delimiters. A quoted empty field is a value. */
    private boolean isEmpty() {
        if (parser.size() == 1) {
            return !parser.isQuoted(0) && Blanks.isBlank(parser.field(0));
        }
        for (int index = 0; index < parser.size(); index++) {
            if (parser.isQuoted(index) || !parser.field(index).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private @Nullable BadRecordException fault(int width) {
        if (parser.hasTextAfterQuote()) {
            return parser.textAfterQuoteError();
        }
        if (parser.size() < leastFields) {
            return wrongCount(parser.size(), leastFields, "Complete the row");
        }
        if (parser.size() > width && parser.filledWidth() > width) {
            return wrongCount(parser.filledWidth(), width, "Put quotes around a value that has the delimiter in it");
        }
        return null;
    }

    private BadRecordException wrongCount(int found, int expected, String advice) {
        return parser.error("The row has " + found + (found == 1 ? " field" : " fields") + ", and the "
                + (schema.named() ? "header" : "first row") + " has " + expected + ". " + advice
                + "; if the file's layout was mistaken, set delimiter-character or header-row-id.");
    }

    private @Nullable Object[] values(int wanted, int width) {
        @Nullable Object[] values = new Object[width];
        int count = Math.min(wanted, parser.size());
        for (int index = 0; index < count; index++) {
            values[index] = value(index);
        }
        return values;
    }

    private @Nullable String value(int index) {
        String text = parser.field(index);
        if (spaced && index > 0 && text.startsWith(" ") && !parser.isQuoted(index)) {
            text = text.substring(1);
        }
        if (text.isEmpty()) {
            return parser.isQuoted(index) && !nullValues.contains("") ? text : null;
        }
        return !nullValues.isEmpty() && !parser.isQuoted(index) && nullValues.contains(text) ? null : text;
    }
}
