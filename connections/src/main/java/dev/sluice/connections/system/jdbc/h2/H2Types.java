package dev.sluice.connections.system.jdbc.h2;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import java.util.Locale;

/** Between H2's types and ours. */
final class H2Types {
    private static final int FINEST_FRACTION = 9;
    private static final int WIDEST_NUMBER = 100_000;
    private static final int LONGEST_VALUE = 1_000_000_000;
    private static final String PADDED = "char";

    private H2Types() {}

    /** The type of a column of {@code information_schema.columns}. */
    static ColumnType of(String name, long length, int precision, int scale, int fraction) {
        int size = length >= LONGEST_VALUE ? ColumnType.UNBOUNDED : (int) length;
        String lower = name.toLowerCase(Locale.ROOT);
        return switch (lower) {
            case "boolean" -> ColumnType.BOOLEAN;
            case "tinyint", "smallint", "integer", "bigint" -> ColumnType.sized(Kind.INTEGER, precision);
            case "real" -> ColumnType.sized(Kind.FLOAT, Float.SIZE);
            case "double precision" -> ColumnType.DOUBLE;
            case "numeric" -> ColumnType.decimal(precision, scale);
            case "decfloat" ->
                precision < WIDEST_NUMBER ? ColumnType.sized(Kind.DECIMAL, precision) : ColumnType.DECIMAL;
            case "character" -> new ColumnType(Kind.TEXT, size, ColumnType.UNBOUNDED, PADDED);
            case "character varying", "character large object", "varchar_ignorecase" ->
                ColumnType.sized(Kind.TEXT, size);
            case "binary", "binary varying", "binary large object" -> ColumnType.sized(Kind.BINARY, size);
            case "date" -> ColumnType.DATE;
            case "time" -> ColumnType.sized(Kind.TIME, fraction);
            case "timestamp" -> ColumnType.sized(Kind.TIMESTAMP, fraction);
            case "timestamp with time zone" -> ColumnType.sized(Kind.TIMESTAMP_TZ, fraction);
            case "json" -> ColumnType.JSON;
            default -> ColumnType.other(lower);
        };
    }

    static String name(ColumnType type) {
        String fraction = "(" + Math.min(type.size(), FINEST_FRACTION) + ")";
        String length = type.size() < LONGEST_VALUE ? "(" + type.size() + ")" : "";
        return switch (type.kind()) {
            case UNTYPED, TEXT -> (type.nativeName().equals(PADDED) && type.isBounded() ? PADDED : "varchar") + length;
            case BOOLEAN -> "boolean";
            case INTEGER -> integerName(type.size());
            case DECIMAL -> decimalName(type);
            case FLOAT -> type.size() <= Float.SIZE ? "real" : "double precision";
            case DATE -> "date";
            case TIME -> "time" + fraction;
            case TIMESTAMP -> "timestamp" + fraction;
            case TIMESTAMP_TZ -> "timestamp" + fraction + " with time zone";
            case BINARY -> "varbinary" + length;
            case JSON -> "json";
            case OTHER -> type.nativeName().equalsIgnoreCase("uuid") ? "uuid" : "varchar";
        };
    }

    private static String integerName(int bits) {
        if (bits <= Short.SIZE) {
            return bits <= Byte.SIZE ? "tinyint" : "smallint";
        }
        return bits <= Integer.SIZE ? "integer" : "bigint";
    }

    /** A plain {@code numeric} has no digits after its point. */
    private static String decimalName(ColumnType type) {
        boolean fits = type.size() <= WIDEST_NUMBER && type.scale() >= 0 && type.scale() <= WIDEST_NUMBER;
        return fits ? "numeric(" + type.size() + "," + type.scale() + ")" : "decfloat";
    }
}
