package dev.sluice.connections.resource;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.RowReader;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.DataException;
import dev.sluice.connections.format.ReadOptions;
import dev.sluice.connections.format.TextAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Gives rows the columns and the key that a {@link DataDef} declares. Columns keep the order in which they are found,
 * and those that are not declared stay as they are.
 */
final class DeclaredRows implements RowReader {
    private final RowReader found;
    private final Schema schema;
    private final ReadOptions options;

    /** Null for a column that is not declared. */
    private final @Nullable Converter[] converters;

    private DeclaredRows(RowReader found, DataDef definition, String resource, ReadOptions options) {
        this.found = found;
        this.options = options;
        this.schema = schema(found.schema(), definition, resource);
        this.converters = new Converter[found.schema().size()];
        place(found.schema(), definition.columns(), resource).keySet().forEach(index -> {
            Column declared = schema.column(index);
            Column source = declared.typed(found.schema().column(index).type());
            converters[index] = Converters.between(source, declared.type());
        });
    }

    static Schema schema(Schema found, DataDef definition, String resource) {
        if (declaresNothing(definition)) {
            return found;
        }
        // An empty file has no columns to match.
        List<Column> columns = new ArrayList<>(found.size() == 0 ? definition.columns() : found.columns());
        place(found, definition.columns(), resource)
                .forEach((index, declared) -> columns.set(index, merge(declared, found.column(index))));
        Notation zone = Notation.STANDARD.inZone(definition.attributes().get(TextAttributes.TIME_ZONE));
        columns.replaceAll(column -> new Column(
                column.name(),
                column.type(),
                column.nullable(),
                column.notation().over(zone),
                column.comment()));
        Schema unkeyed = new Schema(
                columns, List.of(), found.named() || !definition.columns().isEmpty());
        List<String> key = definition.primaryColumns().isEmpty()
                ? renamedKey(found, unkeyed)
                : declaredKey(unkeyed, definition.primaryColumns(), resource);
        return new Schema(columns, key, unkeyed.named());
    }

    /** Takes over {@code found}, and closes it if the declaration does not fit. */
    static RowReader reader(RowReader found, DataDef definition, String resource, ReadOptions options) {
        if (declaresNothing(definition)) {
            return found;
        }
        try {
            return new DeclaredRows(found, definition, resource, options);
        } catch (RuntimeException mismatch) {
            found.close();
            throw mismatch;
        }
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public @Nullable RowBatch next() {
        for (RowBatch batch = found.next(); batch != null; batch = found.next()) {
            RowBatch.Builder converted = batch.derive(schema);
            for (int row = 0; row < batch.size(); row++) {
                try {
                    converted.add(batch.place(row).number(), convert(batch, row));
                } catch (BadRecordException error) {
                    options.onMalformed().accept(new ReadOptions.MalformedRecord(error, texts(batch, row)));
                }
            }
            if (converted.size() > 0) {
                return converted.build();
            }
        }
        return null;
    }

    @Override
    public void close() {
        found.close();
    }

    private @Nullable Object[] convert(RowBatch batch, int row) {
        @Nullable Object[] values = batch.row(row);
        for (int index = 0; index < values.length; index++) {
            Object value = values[index];
            Converter converter = converters[index];
            if (value != null && converter != null) {
                try {
                    values[index] = converter.convert(value);
                } catch (BadValueException refused) {
                    throw BadRecordException.inColumn(
                            batch.place(row), schema.column(index).name(), refused.getMessage());
                }
            }
        }
        return values;
    }

    private static List<@Nullable String> texts(RowBatch batch, int row) {
        List<@Nullable String> texts = new ArrayList<>();
        for (Object value : batch.row(row)) {
            texts.add(value == null ? null : Values.text(value));
        }
        return texts;
    }

    private static boolean declaresNothing(DataDef definition) {
        return definition.columns().isEmpty()
                && definition.primaryColumns().isEmpty()
                && !definition.attributes().isGiven(TextAttributes.TIME_ZONE);
    }

    /** The declared columns by the index of the column that each stands for. */
    private static Map<Integer, Column> place(Schema found, List<Column> declared, String resource) {
        Map<Integer, Column> placed = new HashMap<>();
        if (found.size() == 0) {
            return placed;
        }
        ColumnMatch match = ColumnMatch.of(found.named() ? found.names() : List.of());
        List<Integer> unmatched = new ArrayList<>();
        boolean inOrder = true;
        for (int position = 0; position < declared.size(); position++) {
            OptionalInt index = match.indexOf(declared.get(position).name());
            if (index.isEmpty() || placed.putIfAbsent(index.getAsInt(), declared.get(position)) != null) {
                unmatched.add(position);
            } else {
                inOrder &= index.getAsInt() == position;
            }
        }
        // Positions say which column is meant only when the two lists line up. Else a slip would rename another.
        boolean linesUp = found.named() ? inOrder && declared.size() == found.size() : declared.size() <= found.size();
        for (int position : unmatched) {
            if (!linesUp) {
                throw misfit(found, declared, declared.get(position), resource);
            }
            placed.put(position, declared.get(position));
        }
        return placed;
    }

    private static DataException misfit(Schema found, List<Column> declared, Column column, String resource) {
        if (!found.named()) {
            return new DataException(
                    resource + " has " + found.size() + " columns, and its data-def declares " + declared.size()
                            + ". With no header they are matched by position, so declare no more than there are.");
        }
        return new DataException(resource + " lacks a column that its data-def declares. "
                + Spelling.unknown("column", column.name(), found.names()));
    }

    private static Column merge(Column declared, Column found) {
        return new Column(
                declared.name(),
                declared.type(),
                found.nullable(),
                declared.notation().over(found.notation()),
                declared.comment().isEmpty() ? found.comment() : declared.comment());
    }

    private static List<String> renamedKey(Schema found, Schema renamed) {
        return found.primaryKey().stream()
                .map(name -> renamed.column(found.names().indexOf(name)).name())
                .toList();
    }

    private static List<String> declaredKey(Schema schema, List<String> names, String resource) {
        if (schema.size() == 0) {
            return List.of();
        }
        ColumnMatch match = ColumnMatch.of(schema.names());
        List<String> key = new ArrayList<>();
        for (String name : names) {
            int index = match.indexOf(name)
                    .orElseThrow(() -> new DataException(resource + " lacks one of its primary-columns. "
                            + Spelling.unknown("column", name, schema.names())));
            key.add(schema.column(index).name());
        }
        return key.stream().distinct().toList();
    }
}
