package dev.sluice.operations.records;

import dev.sluice.connections.data.ColumnMatch;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.uri.Variables;
import dev.sluice.operations.spi.BuildContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The variables that the records of one header give: {@code ${record_region}}, {@code ${rec_region}} and the bare
 * {@code $region}. Columns are found in any case and with any separators.
 */
public final class RecordVariables {
    private static final List<String> PREFIXES = List.of("record", "rec");
    private static final List<String> OTHER_PREFIXES = List.of("input", "in", "target", "tar", "pipeline", "pipe");

    private final ColumnMatch columns;
    private final Map<String, OptionalInt> found = new HashMap<>();

    public RecordVariables(Schema header) {
        this.columns = ColumnMatch.of(header.names());
    }

    /** Whether the variable can only be a column, and so has a step work by record. */
    public static boolean isExplicit(String variable) {
        return withoutPrefix(variable).isPresent();
    }

    /** Whether a record may give the variable. It suits {@link BuildContext#checkVariables}. */
    public static boolean mayGive(String variable) {
        return !variable.matches("[0-9]")
                && OTHER_PREFIXES.stream()
                        .noneMatch(prefix ->
                                Variables.withoutPrefix(variable, prefix).isPresent());
    }

    /** The index of the column that the variable stands for. */
    public OptionalInt columnOf(String variable) {
        return found.computeIfAbsent(variable, this::search);
    }

    /** One record's values as they are, with empty text for a null. For a path, see {@link RecordNames}. */
    public Variables of(RowBatch rows, int row) {
        return variable -> {
            OptionalInt column = columnOf(variable);
            return column.isPresent() ? Optional.of(text(rows, row, column.getAsInt())) : Optional.empty();
        };
    }

    static String columnName(String variable) {
        return withoutPrefix(variable).orElse(variable);
    }

    static String text(RowBatch rows, int row, int column) {
        Object value = rows.get(row, column);
        return value == null ? "" : Values.text(value);
    }

    private OptionalInt search(String variable) {
        if (!mayGive(variable)) {
            return OptionalInt.empty();
        }
        OptionalInt column = columns.indexOf(columnName(variable));
        // The column itself may be called record_id.
        return column.isPresent() ? column : columns.indexOf(variable);
    }

    private static Optional<String> withoutPrefix(String variable) {
        return PREFIXES.stream()
                .flatMap(prefix -> Variables.withoutPrefix(variable, prefix).stream())
                .findFirst();
    }
}
