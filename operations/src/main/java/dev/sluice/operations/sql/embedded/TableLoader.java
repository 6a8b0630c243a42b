package dev.sluice.operations.sql.embedded;

import static java.util.stream.Collectors.joining;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.RowBatch;
import dev.sluice.connections.format.csv.plain.PlainCsv;
import dev.sluice.connections.system.jdbc.catalog.TableName;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbTypes;
import dev.sluice.connections.system.jdbc.duckdb.RowAppender;
import dev.sluice.operations.analysis.Digits;
import dev.sluice.operations.analysis.Profile;
import dev.sluice.operations.analysis.Snapshot;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Puts tables in a sandbox. The query sees each through a view, which gives its columns their names and types. */
final class TableLoader {
    /** Inferred decimals all have this width, so that a result's type does not depend on the values of a window. */
    static final int DECIMAL_DIGITS = 38;

    /** DuckDB parses decimals up to this width far faster. */
    private static final int NARROW_DIGITS = 18;

    /** A new DuckDB gets its buffers fresh from the system. With larger ones, that takes longer than the parsing. */
    private static final int READ_BUFFER = 4 * PlainCsv.LONGEST_LINE;

    /** Where the rows lie, apart from the names that the query uses. */
    static final String SCHEMA = "sluice_rows";

    private static final String STORED = "rows of ";

    private final Sandbox sandbox;

    TableLoader(Sandbox sandbox) throws SQLException {
        this.sandbox = sandbox;
        sandbox.execute("create schema " + SCHEMA);
    }

    void load(QueryTable table) throws SQLException {
        if (table.plainFile().isEmpty()) {
            append(table);
        }
        show(table, false);
    }

    /** @param untyped whether a column with no value is left without a type, so that it suits any function */
    void show(QueryTable table, boolean untyped) throws SQLException {
        Set<String> taken = new HashSet<>();
        StringJoiner columns = new StringJoiner(", ");
        List<Profile.Field> fields = table.profile().fields();
        for (int index = 0; index < fields.size(); index++) {
            Profile.Field field = fields.get(index);
            String value = untyped && QueryTable.isEmpty(field)
                    ? "null"
                    : "c" + index + "::" + DuckDbTypes.name(typeOf(field));
            columns.add(value + " as " + Sandbox.name(distinct(field.column().name(), taken)));
        }
        String source = table.plainFile().map(file -> readCsv(file, fields)).orElse(storedName(table));
        sandbox.execute(
                "create or replace view " + Sandbox.name(table.name()) + " as select " + columns + " from " + source);
    }

    private void append(QueryTable table) throws SQLException {
        List<ColumnType> types =
                table.profile().fields().stream().map(TableLoader::typeOf).toList();
        String columns = IntStream.range(0, types.size())
                .mapToObj(index -> "c" + index + " " + DuckDbTypes.name(types.get(index)))
                .collect(joining(", "));
        sandbox.execute("create or replace table " + storedName(table) + " (" + columns + ")");
        try (RowAppender appender =
                new RowAppender(sandbox.connection(), "memory", new TableName(SCHEMA, STORED + table.name()), types)) {
            table.forEachPart(rows -> {
                UnaryOperator<RowBatch> widen = table.profile().widening(rows.schema());
                rows.forEach(batch -> append(widen.apply(batch), appender));
            });
            appender.flush();
        } catch (AppendFailure failure) {
            throw failure.reason;
        }
    }

    private static void append(RowBatch batch, RowAppender appender) {
        try {
            appender.append(batch);
        } catch (SQLException failure) {
            throw new AppendFailure(failure);
        }
    }

    /** What DuckDB could not hold exactly stays text. */
    private static ColumnType typeOf(Profile.Field field) {
        ColumnType type = field.column().type();
        Digits digits = field.digits();
        return switch (type.kind()) {
            case DECIMAL -> {
                if (type.size() <= DECIMAL_DIGITS && type.scale() <= type.size()) {
                    yield type;
                }
                yield digits.whole() + digits.fraction() <= DECIMAL_DIGITS
                        ? ColumnType.decimal(DECIMAL_DIGITS, digits.fraction())
                        : ColumnType.TEXT;
            }
            case TIMESTAMP -> digits.finerThanMicros() ? DuckDbTypes.of("TIMESTAMP_NS") : type;
            case TIME, TIMESTAMP_TZ -> digits.finerThanMicros() ? ColumnType.TEXT : type;
            default -> type;
        };
    }

    /** DuckDB's threads guess where their first lines start. A wrong guess fails the query, or drops the last rows. */
    private static String readCsv(Snapshot.PlainFile file, List<Profile.Field> fields) {
        String columns = IntStream.range(0, fields.size())
                .mapToObj(index -> "c" + index + ": '" + DuckDbTypes.name(typeToParse(fields.get(index))) + "'")
                .collect(joining(", ", "{", "}"));
        return "read_csv(" + Sandbox.literal(file.path().toString()) + ", columns = " + columns + ", delim = '"
                + file.delimiter() + "', max_line_size = " + 2 * PlainCsv.LONGEST_LINE + ", buffer_size = "
                + READ_BUFFER + ", parallel = " + file.divisible()
                + ", header = true, quote = '\"', escape = '\"', allow_quoted_nulls = false, auto_detect = false,"
                + " compression = 'none', hive_partitioning = false)";
    }

    private static ColumnType typeToParse(Profile.Field field) {
        ColumnType type = typeOf(field);
        Digits digits = field.digits();
        return type.kind() == ColumnType.Kind.DECIMAL && digits.whole() + digits.fraction() <= NARROW_DIGITS
                ? ColumnType.decimal(NARROW_DIGITS, digits.fraction())
                : type;
    }

    private static String storedName(QueryTable table) {
        return SCHEMA + "." + Sandbox.name(STORED + table.name());
    }

    /** To DuckDB, two names that differ only in case are one. */
    private static String distinct(String name, Set<String> taken) {
        String free = name;
        for (int number = 2; !taken.add(QueryOutline.fold(free)); number++) {
            free = name + "_" + number;
        }
        return free;
    }

    /** Carries the database's failure past the readers. */
    private static final class AppendFailure extends RuntimeException {
        private final SQLException reason;

        AppendFailure(SQLException reason) {
            super(reason);
            this.reason = reason;
        }
    }
}
