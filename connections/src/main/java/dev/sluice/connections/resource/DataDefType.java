package dev.sluice.connections.resource;

import dev.sluice.connections.archive.EntryExtraction;
import dev.sluice.connections.config.Argument;
import dev.sluice.connections.config.ArgumentSpec;
import dev.sluice.connections.config.Arguments;
import dev.sluice.connections.config.Node;
import dev.sluice.connections.config.Reading;
import dev.sluice.connections.config.Shape;
import dev.sluice.connections.config.ValueType;
import dev.sluice.connections.config.ValueTypes;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Notation;
import dev.sluice.connections.data.text.DatePattern;
import dev.sluice.connections.failure.InvalidException;
import dev.sluice.connections.runtime.command.CommandAttributes;
import dev.sluice.connections.system.http.RequestFile;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a {@code data-def}. */
public final class DataDefType {
    private static final ValueType<String> NAME_TYPE = ValueTypes.TEXT.map(DataDefType::notBlank);

    private static final Argument<String> NAME =
            Argument.of("name", NAME_TYPE, "The column's name.").required();
    private static final Argument<String> TYPE_NAME = Argument.of(
                    "type", ValueTypes.TEXT, "Its type as in SQL, such as integer, date or decimal(12, 2).")
            .defaultsTo("varchar");
    private static final Argument<Optional<Integer>> PRECISION = Argument.of(
                    "precision",
                    ValueTypes.integerFrom(0),
                    "The most characters of a text, digits of a decimal, or digits of a second's fraction.")
            .optional("no limit");
    private static final Argument<Optional<Integer>> SCALE = Argument.of(
                    "scale", ValueTypes.integerFrom(0), "The most digits after a decimal's point.")
            .optional("0 with a precision, else no limit");
    private static final Argument<String> COMMENT =
            Argument.of("comment", ValueTypes.TEXT, "What the column holds.").orElse("", "");
    private static final Argument<Optional<String>> FORMAT = Argument.of(
                    "format", ValueTypes.TEXT, "How this column's dates or times are spelt, such as dd/MM/yyyy.")
            .optional("the resource's `date-format`");

    /** The keys of one of the {@code columns}. */
    public static final ArgumentSpec COLUMN = ArgumentSpec.of(NAME, TYPE_NAME, PRECISION, SCALE, COMMENT, FORMAT);

    private static final Argument<Optional<String>> LOGICAL_NAME = Argument.of(
                    "logical-name", NAME_TYPE, "The name that targets are named after.")
            .optional("a file's name less its extensions, or a table's name");
    private static final Argument<List<Column>> COLUMNS = Argument.of(
                    "columns",
                    ValueTypes.listOf(ValueTypes.either(
                                    NAME_TYPE.map(name -> new Column(name, ColumnType.TEXT)),
                                    ValueTypes.group(COLUMN).map(DataDefType::column)))
                            .map(DataDefType::distinct),
                    "The columns, each a name or a map. They are matched to a header by name, and else by position.")
            .orElse(List.of(), "those that are found");
    private static final Argument<List<String>> PRIMARY_COLUMNS = Argument.of(
                    "primary-columns", ValueTypes.listOf(NAME_TYPE), "The names of the columns that make the key.")
            .orElse(List.of(), "");

    /** The keys of every {@code data-def}. The attributes of the installed formats come on top. */
    public static final ArgumentSpec SPEC = ArgumentSpec.of(
                    LOGICAL_NAME, COLUMNS, PRIMARY_COLUMNS, EntryExtraction.ENTRY_PATH, RequestFile.VARIABLES)
            .and(CommandAttributes.SPEC);

    public static final ValueType<DataDef> TYPE = new ValueType<>(new Shape.Named("data-def"), DataDefType::read);

    private DataDefType() {}

    private static Optional<DataDef> read(Node node, Reading reading) {
        return SPEC.and(reading.formatAttributes())
                .read(node, reading)
                .map(given ->
                        new DataDef(given.get(LOGICAL_NAME), given.get(COLUMNS), given.get(PRIMARY_COLUMNS), given));
    }

    /** The column that the keys of {@link #COLUMN} declare. */
    public static Column column(Arguments given) {
        ColumnType type = SqlTypeNames.parse(given.get(TYPE_NAME), given.get(PRECISION), given.get(SCALE));
        Optional<String> format = given.get(FORMAT);
        if (format.isPresent() && !isTemporal(type)) {
            throw new InvalidException("A format is for a column of dates or times, and " + given.get(NAME) + " is "
                    + given.get(TYPE_NAME) + ". Give it such a type; for numbers, set decimal-separator.");
        }
        Notation notation = new Notation(Optional.empty(), format.map(DatePattern::check));
        return new Column(given.get(NAME), type, true, notation, given.get(COMMENT));
    }

    private static boolean isTemporal(ColumnType type) {
        return switch (type.kind()) {
            case DATE, TIME, TIMESTAMP, TIMESTAMP_TZ -> true;
            default -> false;
        };
    }

    private static List<Column> distinct(List<Column> columns) {
        Set<String> names = new HashSet<>();
        for (Column column : columns) {
            if (!names.add(column.name())) {
                throw new InvalidException("The column \"" + column.name() + "\" is declared twice. Keep one.");
            }
        }
        return columns;
    }

    private static String notBlank(String name) {
        if (name.isBlank()) {
            throw new InvalidException("A name cannot be empty.");
        }
        return name;
    }
}
