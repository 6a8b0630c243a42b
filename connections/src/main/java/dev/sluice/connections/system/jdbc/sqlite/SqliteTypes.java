package dev.sluice.connections.system.jdbc.sqlite;

import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Between the names that SQLite's columns are declared with and our types. It follows SQLite's rules of affinity. */
final class SqliteTypes {
    /** A column with no declared type, which keeps each value as it is given. */
    static final ColumnType ANY = loose("any");

    /** The same, where the values so far are numbers. */
    static final ColumnType ANY_NUMBER = loose("any number");

    /** A column with a type unknown to SQLite, which makes a number of any text that looks like one. */
    static final ColumnType UNKNOWN = loose("unknown");

    /** A {@code json} column, which does so too. */
    static final ColumnType NUMERIC_JSON =
            new ColumnType(Kind.JSON, ColumnType.UNBOUNDED, ColumnType.UNBOUNDED, "json");

    private static final Pattern SIZE = Pattern.compile("\\(\\s*(\\d{1,9})\\s*(?:,\\s*(\\d{1,9})\\s*)?\\)");

    private SqliteTypes() {}

    static ColumnType of(String declared) {
        String name = declared.toLowerCase(Locale.ROOT);
        Matcher sizes = SIZE.matcher(name);
        int size = sizes.find() ? Integer.parseInt(sizes.group(1)) : ColumnType.UNBOUNDED;
        if (name.contains("int")) {
            return ColumnType.BIGINT;
        } else if (name.contains("char") || name.contains("clob") || name.contains("text")) {
            return name.startsWith("json") ? ColumnType.JSON : ColumnType.sized(Kind.TEXT, size);
        } else if (name.contains("blob")) {
            return ColumnType.BINARY;
        } else if (name.contains("real") || name.contains("floa") || name.contains("doub")) {
            return ColumnType.DOUBLE;
        }
        return switch (sizes.replaceAll("").strip()) {
            case "" -> ANY;
            case "bool", "boolean" -> ColumnType.BOOLEAN;
            case "date" -> ColumnType.DATE;
            case "time" -> ColumnType.TIME;
            case "datetime", "timestamp", "timestamp without time zone" -> ColumnType.TIMESTAMP;
            case "timestamptz", "timestamp with time zone" -> ColumnType.TIMESTAMP_TZ;
            case "num", "number", "numeric", "dec", "decimal" -> decimal(name);
            case "json", "jsonb" -> NUMERIC_JSON;
            default -> UNKNOWN;
        };
    }

    static String name(ColumnType type) {
        return switch (type.kind()) {
            case UNTYPED, TEXT -> type.isBounded() ? "varchar(" + type.size() + ")" : "text";
            case BOOLEAN -> "boolean";
            // A key declared as "integer" would make up a number for a null.
            case INTEGER -> type.size() <= Integer.SIZE ? "int" : "bigint";
            case DECIMAL -> hasScale(type) ? "numeric(" + type.size() + "," + type.scale() + ")" : "numeric";
            case FLOAT -> "double";
            case DATE -> "date";
            case TIME -> "time";
            case TIMESTAMP -> "timestamp";
            case TIMESTAMP_TZ -> "timestamptz";
            case BINARY -> "blob";
            // The second word keeps the value 1.50 a text.
            case JSON -> "json text";
            case OTHER -> "text";
        };
    }

    private static ColumnType decimal(String name) {
        Matcher sizes = SIZE.matcher(name);
        if (!sizes.find()) {
            return ColumnType.DECIMAL;
        }
        int scale = sizes.group(2) == null ? 0 : Integer.parseInt(sizes.group(2));
        return ColumnType.decimal(Integer.parseInt(sizes.group(1)), scale);
    }

    private static boolean hasScale(ColumnType type) {
        return type.isBounded() && type.scale() >= 0 && type.scale() != ColumnType.UNBOUNDED;
    }

    private static ColumnType loose(String name) {
        return new ColumnType(Kind.TEXT, ColumnType.UNBOUNDED, ColumnType.UNBOUNDED, name);
    }
}
