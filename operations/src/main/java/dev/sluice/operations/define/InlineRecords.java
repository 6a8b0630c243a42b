package dev.sluice.operations.define;

import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Problems;
import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.format.TextAttributes;
import dev.sluice.connections.resource.DataDef;
import dev.sluice.connections.store.RowContent;
import dev.sluice.connections.system.memory.InlineRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes rows of the records in a manifest, and reports each value that does not fit where it stands. */
final class InlineRecords {
    /** The format attributes that say what values mean. The others say how a file is laid out. */
    static final Set<Argument<?>> ATTRIBUTES = Set.of(
            TextAttributes.DATE_FORMAT,
            TextAttributes.DECIMAL_SEPARATOR,
            TextAttributes.NULL_VALUES,
            TextAttributes.INFER_TYPES,
            TextAttributes.IGNORE_EMPTY_LINE);

    private final Schema schema;
    private final List<Converter> converters;
    private final Set<String> nullValues;
    private final Problems problems;

    private InlineRecords(Schema schema, Set<String> nullValues, Problems problems) {
        this.nullValues = nullValues;
        this.schema = schema;
        this.converters =
                schema.columns().stream().map(InlineRecords::converter).toList();
        this.problems = problems;
    }

    static RowContent read(List<Node> records, DataDef definition, Problems problems) {
        Arguments attributes = definition.attributes();
        Schema written = schema(records, definition);
        Schema schema = written.withColumns(written.columns().stream()
                .map(column -> spelt(column, attributes))
                .toList());
        InlineRecords reader =
                new InlineRecords(schema, Set.copyOf(attributes.get(TextAttributes.NULL_VALUES)), problems);
        List<@Nullable Object[]> rows = new ArrayList<>();
        records.forEach(each -> rows.add(reader.row(each)));
        // Unlike a blank line in a file, a record of nulls is there on purpose. It goes only when that is asked for.
        if (attributes.isGiven(TextAttributes.IGNORE_EMPTY_LINE) && attributes.get(TextAttributes.IGNORE_EMPTY_LINE)) {
            rows.removeIf(row -> Arrays.stream(row).allMatch(Objects::isNull));
        }
        return InlineRows.of(definition.logicalName().orElse("anonymous"), reader.schema, rows);
    }

    /** Columns that are not declared are as those of a file: text, until a type must be chosen. */
    private static Schema schema(List<Node> records, DataDef definition) {
        if (!definition.columns().isEmpty()) {
            return new Schema(definition.columns(), definition.primaryColumns(), true);
        }
        List<String> names = records.stream()
                .flatMap(each -> each instanceof Node.Mapping map ? map.entries().stream() : Stream.empty())
                .map(entry -> entry.key().text())
                .distinct()
                .toList();
        boolean named = !names.isEmpty();
        if (!named && !records.isEmpty()) {
            names = IntStream.rangeClosed(1, values(records.get(0)).size())
                    .mapToObj(number -> "column_" + number)
                    .toList();
        }
        for (String key : definition.primaryColumns()) {
            if (!names.contains(key)) {
                throw new InvalidException(Spelling.unknown("primary column", key, names));
            }
        }
        List<Column> columns = names.stream()
                .map(name -> new Column(name, TextAttributes.columnType(definition.attributes())))
                .toList();
        return new Schema(columns, definition.primaryColumns(), named);
    }

    private static Column spelt(Column column, Arguments attributes) {
        Notation notation = column.notation().over(TextAttributes.notation(attributes));
        return new Column(column.name(), column.type(), column.nullable(), notation, column.comment());
    }

    private static Converter converter(Column column) {
        boolean staysAsTyped =
                column.type().equals(ColumnType.UNTYPED) || column.type().equals(ColumnType.TEXT);
        return staysAsTyped ? text -> text : Converters.between(column.typed(ColumnType.UNTYPED), column.type());
    }

    /** A record of one value may be written without its list. */
    private static List<Node> values(Node record) {
        return record instanceof Node.Sequence list ? list.items() : List.of(record);
    }

    private @Nullable Object[] row(Node record) {
        @Nullable Object[] row = new Object[schema.size()];
        List<Node> values = record instanceof Node.Mapping map ? inColumnOrder(map) : values(record);
        if (values.size() != row.length) {
            problems.error(
                    record.position(),
                    "This record has " + values.size() + (values.size() == 1 ? " value" : " values")
                            + ", but the columns are " + schema.names() + ". Write null for a value that is missing.");
            return row;
        }
        for (int column = 0; column < row.length; column++) {
            row[column] = value(values.get(column), column);
        }
        return row;
    }

    private List<Node> inColumnOrder(Node.Mapping record) {
        Map<String, Node> byName = new HashMap<>();
        List<String> names = schema.names();
        for (Node.Entry entry : record.entries()) {
            String name = entry.key().text();
            if (!names.contains(name)) {
                problems.error(entry.key().position(), Spelling.unknown("column", name, names));
            } else if (byName.putIfAbsent(name, entry.value()) != null) {
                problems.error(entry.key().position(), "The column \"" + name + "\" is given twice. Keep one.");
            }
        }
        return names.stream()
                .map(name -> byName.getOrDefault(name, new Node.Empty(record.position())))
                .toList();
    }

    private @Nullable Object value(Node node, int index) {
        Column column = schema.column(index);
        if (node instanceof Node.Sequence || node instanceof Node.Mapping) {
            refuse(node, column, "expected a single value, but found " + node.description() + ". Put it in quotes.");
            return null;
        }
        try {
            Object value = node instanceof Node.Scalar scalar && !standsForNull(scalar)
                    ? converters.get(index).convert(scalar.text())
                    : null;
            if (value == null && (!column.nullable() || schema.primaryKey().contains(column.name()))) {
                refuse(node, column, "it cannot be null. Give it a value.");
            }
            return value;
        } catch (BadValueException misfit) {
            refuse(node, column, misfit.getMessage());
            return null;
        }
    }

    private boolean standsForNull(Node.Scalar value) {
        return value.plain() && nullValues.contains(value.text());
    }

    private void refuse(Node value, Column column, String reason) {
        problems.error(value.position(), "Column " + column.name() + ": " + reason);
    }
}
