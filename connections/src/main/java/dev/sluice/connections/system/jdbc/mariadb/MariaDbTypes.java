package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.system.jdbc.value.FixedDecimals;
import java.util.regex.Pattern;

/** Between the types of MariaDB and ours. */
final class MariaDbTypes {
    /** What a decimal of no stated size becomes. */
    static final ColumnType WIDE_DECIMAL = ColumnType.decimal(65, 30);

    static final String BIT = "bit";
    static final String YEAR = "year";
    static final String PADDED_BYTES = "binary";

    private static final int FINEST_FRACTION = 6;
    private static final int MEDIUM_BITS = 24;
    private static final int UNSIGNED_LONG_DIGITS = 20;
    private static final int LONGEST_VARCHAR = 16_000;
    private static final Pattern CHOICE = Pattern.compile("(?:enum|set)\\('[^'\\\\]*+'(?:,'[^'\\\\]*+')*+\\)");

    private MariaDbTypes() {}

    /**
     * A row of {@code information_schema.columns}.
     *
     * @param full with sizes and attributes: {@code int(10) unsigned}
     */
    record Declared(String name, String full, long length, int precision, int scale, int fraction) {}

    static ColumnType of(Declared type, boolean tinyIntIsBoolean) {
        boolean unsigned = type.full().contains("unsigned");
        // The server rounds to the digits of a float(7,2), as it does for a decimal.
        boolean hasDigits = type.full().contains(",");
        return switch (type.name()) {
            case "tinyint" ->
                tinyIntIsBoolean && type.full().equals("tinyint(1)")
                        ? ColumnType.BOOLEAN
                        : integer(Byte.SIZE, unsigned);
            case "smallint" -> integer(Short.SIZE, unsigned);
            case "mediumint" -> integer(MEDIUM_BITS, unsigned);
            case "int" -> integer(Integer.SIZE, unsigned);
            case "bigint" -> unsigned ? ColumnType.decimal(UNSIGNED_LONG_DIGITS, 0) : ColumnType.BIGINT;
            case YEAR -> variety(Kind.INTEGER, Short.SIZE, YEAR);
            case "decimal" -> ColumnType.decimal(type.precision(), type.scale());
            case "float", "double" ->
                hasDigits
                        ? ColumnType.decimal(type.precision(), type.scale())
                        : ColumnType.sized(Kind.FLOAT, type.name().equals("float") ? Float.SIZE : Double.SIZE);
            case BIT ->
                type.precision() == 1
                        ? variety(Kind.BOOLEAN, ColumnType.UNBOUNDED, BIT)
                        : variety(Kind.BINARY, (type.precision() + Byte.SIZE - 1) / Byte.SIZE, BIT);
            case "char", "varchar" -> ColumnType.sized(Kind.TEXT, (int) type.length());
            // These are limited in bytes, which only the server can count.
            case "tinytext", "text", "mediumtext", "longtext" -> ColumnType.TEXT;
            case PADDED_BYTES -> variety(Kind.BINARY, (int) type.length(), PADDED_BYTES);
            case "varbinary" -> ColumnType.sized(Kind.BINARY, (int) type.length());
            case "date" -> ColumnType.DATE;
            case "time" -> ColumnType.sized(Kind.TIME, type.fraction());
            case "datetime" -> ColumnType.sized(Kind.TIMESTAMP, type.fraction());
            case "timestamp" -> ColumnType.sized(Kind.TIMESTAMP_TZ, type.fraction());
            case "json" -> ColumnType.JSON;
            default -> holdsBytes(type.name()) ? ColumnType.BINARY : ColumnType.other(type.full());
        };
    }

    /** Without a character set. */
    static String name(ColumnType type) {
        String fraction = "(" + Math.min(type.size(), FINEST_FRACTION) + ")";
        return switch (type.kind()) {
            case UNTYPED, TEXT -> isVarying(type) ? "varchar(" + type.size() + ")" : "longtext";
            case BOOLEAN -> "boolean";
            case INTEGER -> integerName(type.size());
            case DECIMAL -> {
                ColumnType fitting = FixedDecimals.within(type, WIDE_DECIMAL, WIDE_DECIMAL.scale());
                yield "decimal(" + fitting.size() + "," + fitting.scale() + ")";
            }
            case FLOAT -> type.size() <= Float.SIZE ? "float" : "double";
            case DATE -> "date";
            case TIME -> "time" + fraction;
            case TIMESTAMP -> "datetime" + fraction;
            case TIMESTAMP_TZ -> "timestamp" + fraction;
            case BINARY -> isVarying(type) ? "varbinary(" + type.size() + ")" : "longblob";
            case JSON -> "json";
            case OTHER -> CHOICE.matcher(type.nativeName()).matches() ? type.nativeName() : "longtext";
        };
    }

    /** Whether a new column keeps its values within the row, up to a stated length. */
    static boolean isVarying(ColumnType type) {
        return (type.kind() == Kind.TEXT || type.kind() == Kind.BINARY) && type.size() <= LONGEST_VARCHAR;
    }

    /** An unsigned type is read as the next wider one, and the server refuses what lies outside it. */
    private static ColumnType integer(int bits, boolean unsigned) {
        return ColumnType.sized(Kind.INTEGER, unsigned ? 2 * Integer.highestOneBit(bits) : bits);
    }

    private static String integerName(int bits) {
        if (bits <= Short.SIZE) {
            return bits <= Byte.SIZE ? "tinyint" : "smallint";
        } else if (bits <= Integer.SIZE) {
            return bits <= MEDIUM_BITS ? "mediumint" : "int";
        }
        return "bigint";
    }

    private static boolean holdsBytes(String name) {
        return name.matches(".*(blob|point|linestring|polygon|geom.*|vector)");
    }

    private static ColumnType variety(Kind kind, int size, String name) {
        return new ColumnType(kind, size, ColumnType.UNBOUNDED, name);
    }
}
