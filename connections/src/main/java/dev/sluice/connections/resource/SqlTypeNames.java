package dev.sluice.connections.resource;

import dev.sluice.connections.config.Spelling;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.failure.InvalidException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the type of a declared column, as people write it in SQL: {@code int}, {@code numeric(12, 2)}. */
final class SqlTypeNames {
    private static final Pattern TYPE =
            Pattern.compile("([^()]*)(?:\\( ?(\\d{1,9}) ?(?:, ?(\\d{1,9}) ?)?\\)([^()]*))?");
    private static final int BITS_IN_REAL_MANTISSA = 24;
    private static final Map<String, ColumnType> BY_NAME = names();

    private SqlTypeNames() {}

    /** A precision or a scale that is given apart counts over one in parentheses. */
    static ColumnType parse(String written, Optional<Integer> precision, Optional<Integer> scale) {
        Matcher parts = TYPE.matcher(written.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]+", " "));
        String name = parts.matches()
                ? (parts.group(1).strip() + Objects.requireNonNullElse(parts.group(4), "")).strip()
                : written;
        ColumnType type = BY_NAME.get(name);
        if (type == null) {
            throw new InvalidException(Spelling.unknown("type", name, BY_NAME.keySet()));
        }
        return sized(type, name, precision.or(() -> number(parts, 2)), scale.or(() -> number(parts, 3)));
    }

    private static ColumnType sized(
            ColumnType type, String name, Optional<Integer> precision, Optional<Integer> scale) {
        if (type.kind() == Kind.DECIMAL) {
            return decimal(precision, scale);
        }
        if (scale.orElse(0) > 0) {
            throw new InvalidException("The type " + name + " has no scale. Leave it out, or use decimal.");
        }
        if (precision.isEmpty()) {
            return type;
        }
        return switch (type.kind()) {
            case TEXT, BINARY, TIME, TIMESTAMP, TIMESTAMP_TZ -> ColumnType.sized(type.kind(), precision.get());
            case FLOAT ->
                ColumnType.sized(Kind.FLOAT, precision.get() <= BITS_IN_REAL_MANTISSA ? Float.SIZE : Double.SIZE);
            // As in int(11), it is a width for display, and bounds nothing.
            case INTEGER -> type;
            default -> throw new InvalidException("The type " + name + " has no precision. Leave it out.");
        };
    }

    private static ColumnType decimal(Optional<Integer> precision, Optional<Integer> scale) {
        if (precision.isEmpty()) {
            return ColumnType.decimal(ColumnType.UNBOUNDED, scale.orElse(ColumnType.UNBOUNDED));
        }
        if (precision.get() < Math.max(1, scale.orElse(0))) {
            throw new InvalidException("A decimal's precision counts all its digits, so it is at least 1 and at least"
                    + " its scale, as in decimal(12, 2).");
        }
        return ColumnType.decimal(precision.get(), scale.orElse(0));
    }

    private static Optional<Integer> number(Matcher parts, int group) {
        return Optional.ofNullable(parts.group(group)).map(Integer::valueOf);
    }

    private static Map<String, ColumnType> names() {
        Map<ColumnType, List<String>> spellings = Map.ofEntries(
                Map.entry(
                        ColumnType.TEXT,
                        List.of(
                                "varchar",
                                "text",
                                "string",
                                "char",
                                "character",
                                "character varying",
                                "nvarchar",
                                "nchar",
                                "varchar2",
                                "clob")),
                Map.entry(ColumnType.BOOLEAN, List.of("boolean", "bool", "bit")),
                Map.entry(ColumnType.sized(Kind.INTEGER, Byte.SIZE), List.of("tinyint")),
                Map.entry(ColumnType.sized(Kind.INTEGER, Short.SIZE), List.of("smallint", "int2")),
                Map.entry(ColumnType.sized(Kind.INTEGER, Integer.SIZE), List.of("integer", "int", "int4")),
                Map.entry(ColumnType.BIGINT, List.of("bigint", "int8", "long")),
                Map.entry(ColumnType.DECIMAL, List.of("decimal", "numeric", "number")),
                Map.entry(ColumnType.sized(Kind.FLOAT, Float.SIZE), List.of("real", "float4")),
                Map.entry(ColumnType.DOUBLE, List.of("double", "double precision", "float", "float8")),
                Map.entry(ColumnType.DATE, List.of("date")),
                Map.entry(ColumnType.TIME, List.of("time", "time without time zone")),
                Map.entry(ColumnType.TIMESTAMP, List.of("timestamp", "datetime", "timestamp without time zone")),
                Map.entry(ColumnType.TIMESTAMP_TZ, List.of("timestamptz", "timestamp with time zone")),
                Map.entry(ColumnType.BINARY, List.of("binary", "varbinary", "blob", "bytea")),
                Map.entry(ColumnType.JSON, List.of("json", "jsonb")));
        Map<String, ColumnType> byName = new TreeMap<>();
        spellings.forEach((type, names) -> names.forEach(name -> byName.put(name, type)));
        return Collections.unmodifiableMap(byName);
    }
}
