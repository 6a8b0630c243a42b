package dev.sluice.connections.system.jdbc.duckdb;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.value.FixedDecimals;
import java.time.DateTimeException;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Between DuckDB's types and ours, for tables and for the results of any query. */
public final class DuckDbTypes {
    /** What a decimal of no stated size becomes. A plain {@code decimal} would keep three digits after its point. */
    public static final ColumnType WIDE_DECIMAL = ColumnType.decimal(38, 18);

    /** Marks the name of a type whose text only DuckDB reads. */
    static final String OWN = "duckdb ";

    static final ColumnType NANO_TIMESTAMP = new ColumnType(Kind.TIMESTAMP, 9, ColumnType.UNBOUNDED, "timestamp_ns");

    private static final int MICROS = 6;
    private static final int MILLIS = 3;
    private static final int UNSIGNED_LONG_DIGITS = 20;
    private static final int HUGE_DIGITS = 39;
    private static final int LAST_YEAR = 9999;
    private static final Pattern DECIMAL = Pattern.compile("DECIMAL\\((\\d+), ?(\\d+)\\)");

    private static final Pattern STRING_OR_NO_NUMBER = Pattern.compile("\"(?:[^\"\\\\]++|\\\\.)*+\"|(NaN|-?Infinity)");

    private DuckDbTypes() {}

    /** The type that DuckDB calls so. */
    public static ColumnType of(String name) {
        Matcher decimal = DECIMAL.matcher(name);
        if (decimal.matches()) {
            return ColumnType.decimal(Integer.parseInt(decimal.group(1)), Integer.parseInt(decimal.group(2)));
        }
        return switch (name) {
            case "BOOLEAN" -> ColumnType.BOOLEAN;
            case "TINYINT" -> ColumnType.sized(Kind.INTEGER, Byte.SIZE);
            case "SMALLINT", "UTINYINT" -> ColumnType.sized(Kind.INTEGER, Short.SIZE);
            case "INTEGER", "USMALLINT" -> ColumnType.sized(Kind.INTEGER, Integer.SIZE);
            case "BIGINT", "UINTEGER" -> ColumnType.BIGINT;
            case "UBIGINT" -> ColumnType.decimal(UNSIGNED_LONG_DIGITS, 0);
            case "HUGEINT", "UHUGEINT" -> ColumnType.decimal(HUGE_DIGITS, 0);
            case "FLOAT" -> ColumnType.sized(Kind.FLOAT, Float.SIZE);
            case "DOUBLE" -> ColumnType.DOUBLE;
            case "VARCHAR" -> ColumnType.TEXT;
            case "BLOB" -> ColumnType.BINARY;
            case "JSON" -> ColumnType.JSON;
            case "DATE" -> ColumnType.DATE;
            case "TIME" -> ColumnType.sized(Kind.TIME, MICROS);
            case "TIMESTAMP_S" -> ColumnType.sized(Kind.TIMESTAMP, 0);
            case "TIMESTAMP_MS" -> ColumnType.sized(Kind.TIMESTAMP, MILLIS);
            case "TIMESTAMP" -> ColumnType.sized(Kind.TIMESTAMP, MICROS);
            case "TIMESTAMP_NS" -> NANO_TIMESTAMP;
            case "TIMESTAMP WITH TIME ZONE" -> ColumnType.sized(Kind.TIMESTAMP_TZ, MICROS);
            case "UUID" -> ColumnType.other("uuid");
            default -> ColumnType.other(OWN + name);
        };
    }

    /** What to declare a column as. It is always a type that a {@link RowAppender} fills. */
    public static String name(ColumnType type) {
        return switch (type.kind()) {
            case UNTYPED, TEXT, OTHER -> "VARCHAR";
            case BOOLEAN -> "BOOLEAN";
            case INTEGER -> integerName(type.size());
            case DECIMAL -> {
                ColumnType fitting = FixedDecimals.within(type, WIDE_DECIMAL, WIDE_DECIMAL.size());
                yield "DECIMAL(" + fitting.size() + "," + fitting.scale() + ")";
            }
            case FLOAT -> type.size() <= Float.SIZE ? "FLOAT" : "DOUBLE";
            case DATE -> "DATE";
            case TIME -> "TIME";
            // Nanoseconds come at the price of a range that ends in 2262, so a finer type of another database gets
            // none.
            case TIMESTAMP -> type.equals(NANO_TIMESTAMP) ? "TIMESTAMP_NS" : "TIMESTAMP";
            case TIMESTAMP_TZ -> "TIMESTAMP WITH TIME ZONE";
            case BINARY -> "BLOB";
            case JSON -> "JSON";
        };
    }

    /** The name of a type of kind {@code OTHER} that {@link #of} gave. */
    static String ownName(ColumnType type) {
        return type.nativeName().startsWith(OWN) ? type.nativeName().substring(OWN.length()) : "UUID";
    }

    /** Reads a column of a type that {@link #of} gave. */
    public static ValueReader reader(ColumnType type) {
        ValueReader standard = ValueReader.standard(type);
        return switch (type.kind()) {
            case DECIMAL -> FixedDecimals.reader(type, WIDE_DECIMAL);
            case TIME ->
                (row, column) -> {
                    try {
                        return standard.read(row, column);
                    } catch (DateTimeException e) {
                        throw new BadValueException("24:00:00 is no time of day. Read it through a cast to text.");
                    }
                };
            // Asked for a LocalDate, the driver would take it through the Julian calendar.
            case DATE -> (row, column) -> requireFinite(row.getObject(column));
            case TIMESTAMP -> (row, column) -> requireFinite(standard.read(row, column));
            case TIMESTAMP_TZ ->
                (row, column) -> requireFinite(standard.read(row, column)) instanceof OffsetDateTime time
                        ? time.withOffsetSameInstant(ZoneOffset.UTC)
                        : null;
            case JSON -> (row, column) -> standard.read(row, column) instanceof String json ? soundJson(json) : null;
            default -> standard;
        };
    }

    /** DuckDB writes bare words for the floats that JSON lacks. They become strings, as in any JSON that we write. */
    private static String soundJson(String json) {
        if (!json.contains("NaN") && !json.contains("Infinity")) {
            return json;
        }
        return STRING_OR_NO_NUMBER.matcher(json).replaceAll(found -> found.group(1) == null ? "$0" : "\"$0\"");
    }

    /** The driver gives far-off years for {@code infinity}. */
    private static @Nullable Object requireFinite(@Nullable Object value) {
        if (value instanceof Temporal time && Math.abs(time.get(ChronoField.YEAR)) > LAST_YEAR) {
            throw new BadValueException(
                    "it is infinite, or beyond the year " + LAST_YEAR + ". Read it through a cast to text.");
        }
        return value;
    }

    private static String integerName(int bits) {
        if (bits <= Short.SIZE) {
            return bits <= Byte.SIZE ? "TINYINT" : "SMALLINT";
        }
        return bits <= Integer.SIZE ? "INTEGER" : "BIGINT";
    }
}
