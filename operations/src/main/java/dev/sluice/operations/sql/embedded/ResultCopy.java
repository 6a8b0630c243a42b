package dev.sluice.operations.sql.embedded;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.failure.BadRecordException;
import dev.sluice.connections.failure.Place;
import dev.sluice.connections.failure.UnavailableException;
import dev.sluice.connections.format.HeaderNames;
import dev.sluice.connections.resource.Resource;
import dev.sluice.connections.store.Scratch;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbTypes;
import dev.sluice.operations.analysis.Spools;
import dev.sluice.operations.spi.RunContext;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs a query, and keeps its rows in the scratch room with types that any target can take. */
final class ResultCopy {
    private static final Pattern NESTED = Pattern.compile("(?s)(STRUCT|MAP|UNION|VARIANT).*|.*]");
    private static final Set<String> HUGE_INTEGERS = Set.of("HUGEINT", "UHUGEINT", "UBIGINT");

    private static final String TABLE = TableLoader.SCHEMA + ".result";

    private final String name;
    private final RunContext context;
    private final List<String> labels = new ArrayList<>();
    private final List<String> typeNames = new ArrayList<>();

    /** The columns with a value that 64 bits cannot hold. */
    private final BitSet outgrown = new BitSet();

    private ResultCopy(String name, RunContext context, ResultSetMetaData columns) throws SQLException {
        this.name = name;
        this.context = context;
        for (int column = 1; column <= columns.getColumnCount(); column++) {
            labels.add(columns.getColumnLabel(column));
            typeNames.add(columns.getColumnTypeName(column));
        }
    }

    /**
     * The rows go through a table. A result that is streamed just ends when the query fails midway, and one that is not
     * streamed is held in memory whatever its size.
     */
    static Resource of(String sql, String name, Sandbox sandbox, RunContext context) throws SQLException {
        ResultCopy copy = sandbox.run(sql, statement -> new ResultCopy(name, context, statement.getMetaData()));
        sandbox.execute("create table " + TABLE + " as " + copy.withNestedAsJson(sql));
        Resource result = sandbox.run("from " + TABLE, statement -> {
            try (ResultSet rows = statement.executeQuery()) {
                return copy.spool(rows);
            }
        });
        if (result.count() != Long.parseLong(sandbox.text("select count(*) from " + TABLE))) {
            throw new UnavailableException("DuckDB stopped before the last row of the result, and gave no reason.");
        }
        return copy.withIntegersThatFit(result);
    }

    /** Runs the query only to see whether it fails. */
    static void tryOut(String sql, Sandbox sandbox) throws SQLException {
        sandbox.execute("create or replace table " + TABLE + " as from query(" + Sandbox.literal(sql) + ")");
    }

    private String withNestedAsJson(String sql) {
        StringJoiner columns = new StringJoiner(", ", "select ", " from query(" + Sandbox.literal(sql) + ")");
        for (int column = 1; column <= typeNames.size(); column++) {
            boolean nested = NESTED.matcher(typeNames.get(column - 1)).matches();
            columns.add((nested ? "to_json(#" + column + ")" : "#" + column) + " as c" + column);
        }
        return columns.toString();
    }

    private Resource spool(ResultSet rows) throws SQLException {
        List<String> names = HeaderNames.of(labels);
        Schema schema = Schema.of(IntStream.range(0, names.size())
                .mapToObj(index -> new Column(names.get(index), typeOf(typeNames.get(index))))
                .toList());
        ValueReader[] readers = schema.columns().stream()
                .map(column -> DuckDbTypes.reader(column.type()))
                .toArray(ValueReader[]::new);
        try (Scratch.Spool spool = context.scratch().spool(name, schema)) {
            for (long number = 1; rows.next(); number++) {
                context.catalog().cancellation().check();
                spool.add(row(rows, readers, schema, number));
            }
            spool.finish();
            return context.catalog().resource(spool.content());
        }
    }

    private @Nullable Object[] row(ResultSet rows, ValueReader[] readers, Schema schema, long number)
            throws SQLException {
        @Nullable Object[] values = new Object[readers.length];
        for (int index = 0; index < values.length; index++) {
            try {
                values[index] = readers[index].read(rows, index + 1);
            } catch (BadValueException bad) {
                throw BadRecordException.inColumn(
                        new Place(name, Place.Unit.ROW, number),
                        schema.column(index).name(),
                        bad.getMessage());
            }
            if (values[index] instanceof BigDecimal huge && huge.unscaledValue().bitLength() >= Long.SIZE) {
                outgrown.set(index);
            }
        }
        return values;
    }

    /** A sum of integers has 128 bits in DuckDB, and nearly always fits in 64. */
    private Resource withIntegersThatFit(Resource result) {
        Schema found = result.schema();
        Schema narrow = Schema.of(IntStream.range(0, found.size())
                .mapToObj(index -> HUGE_INTEGERS.contains(typeNames.get(index)) && !outgrown.get(index)
                        ? found.column(index).typed(ColumnType.BIGINT)
                        : found.column(index))
                .toList());
        return narrow.equals(found) ? result : Spools.copy(name, result, schema -> narrow, context);
    }

    private static ColumnType typeOf(String typeName) {
        if (NESTED.matcher(typeName).matches()) {
            return ColumnType.JSON;
        }
        ColumnType type = DuckDbTypes.of(typeName);
        return switch (type.kind()) {
            // Its scale is only that of the values at hand, and must not bind a table that is made from it.
            case DECIMAL -> type.size() >= TableLoader.DECIMAL_DIGITS ? ColumnType.DECIMAL : type;
            case OTHER -> typeName.equals("UUID") ? type : ColumnType.TEXT;
            default -> type;
        };
    }
}
