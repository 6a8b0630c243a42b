package dev.sluice.connections.system.jdbc.standard;

import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Schema;
import dev.sluice.connections.system.jdbc.value.FixedDecimals;
import java.sql.DatabaseMetaData;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Between JDBC's types and ours, with the names and limits that the driver lists. */
final class StandardTypes {
    private static final int LONGEST_VALUE = 1 << 24;
    private static final int WIDEST_DECIMAL = 38;
    private static final int FRACTION = 6;
    private static final int FINEST_FRACTION = 9;
    private static final int LONG_DIGITS = 19;

    /** For a key, which most databases keep far shorter than other values. */
    private static final int KEY_LENGTH = 255;

    private final List<Listed> listed;

    private record Listed(String name, int code, long precision, boolean takesSize) {}

    private StandardTypes(List<Listed> listed) {
        this.listed = listed;
    }

    static StandardTypes of(DatabaseMetaData database) throws SQLException {
        List<Listed> listed = new ArrayList<>();
        try (ResultSet rows = database.getTypeInfo()) {
            while (rows.next()) {
                String name = rows.getString("TYPE_NAME");
                int code = rows.getInt("DATA_TYPE");
                long precision = rows.getLong("PRECISION");
                boolean takesSize = rows.getString("CREATE_PARAMS") != null;
                listed.add(new Listed(name, code, precision, takesSize));
            }
        } catch (SQLFeatureNotSupportedException unlisted) {
            return new StandardTypes(List.of());
        }
        return new StandardTypes(List.copyOf(listed));
    }

    /**
     * The type of a row of {@link DatabaseMetaData#getColumns}.
     *
     * @param digits after the point; empty where the driver does not say
     */
    static ColumnType of(int code, String name, int size, OptionalInt digits) {
        int length = size <= 0 || size >= LONGEST_VALUE ? ColumnType.UNBOUNDED : size;
        return switch (code) {
            case Types.BOOLEAN -> ColumnType.BOOLEAN;
            case Types.BIT -> size <= 1 ? ColumnType.BOOLEAN : ColumnType.other(name);
            // A tinyint has a sign in some databases, and none in others.
            case Types.TINYINT, Types.SMALLINT -> ColumnType.sized(Kind.INTEGER, Short.SIZE);
            case Types.INTEGER -> ColumnType.sized(Kind.INTEGER, Integer.SIZE);
            case Types.BIGINT -> ColumnType.BIGINT;
            case Types.DECIMAL, Types.NUMERIC ->
                size > 0 && digits.orElse(-1) >= 0 ? ColumnType.decimal(size, digits.orElse(0)) : ColumnType.DECIMAL;
            case Types.REAL -> ColumnType.sized(Kind.FLOAT, Float.SIZE);
            case Types.FLOAT, Types.DOUBLE -> ColumnType.DOUBLE;
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB -> ColumnType.sized(Kind.TEXT, length);
            case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> ColumnType.sized(Kind.TEXT, length);
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
                name.equalsIgnoreCase("uuid") ? ColumnType.other("uuid") : ColumnType.sized(Kind.BINARY, length);
            case Types.DATE -> ColumnType.DATE;
            case Types.TIME -> ColumnType.sized(Kind.TIME, fraction(digits, size, "00:00:00."));
            case Types.TIMESTAMP -> ColumnType.sized(Kind.TIMESTAMP, fraction(digits, size, "0000-00-00 00:00:00."));
            case Types.TIMESTAMP_WITH_TIMEZONE ->
                ColumnType.sized(Kind.TIMESTAMP_TZ, fraction(digits, size, "0000-00-00 00:00:00.+00:00"));
            default -> ColumnType.other(name);
        };
    }

    /** What the database has no type for is kept as text. */
    String name(ColumnType type) {
        return switch (type.kind()) {
            case UNTYPED, TEXT, JSON, OTHER -> text(type.size());
            case BOOLEAN ->
                find(Types.BOOLEAN).or(() -> find(Types.BIT)).map(Listed::name).orElse("BOOLEAN");
            case INTEGER -> integerName(type.size());
            case DECIMAL ->
                decimalName(
                        FixedDecimals.within(type, wideDecimal(), wideDecimal().size()));
            case FLOAT ->
                find(Types.DOUBLE).or(() -> find(Types.FLOAT)).map(Listed::name).orElse("DOUBLE PRECISION");
            case DATE -> "DATE";
            case TIME -> timeName(Types.TIME, type);
            case TIMESTAMP -> timeName(Types.TIMESTAMP, type);
            case TIMESTAMP_TZ -> timeName(Types.TIMESTAMP_WITH_TIMEZONE, type);
            case BINARY -> sized(Types.VARBINARY, type.size());
        };
    }

    /** What a decimal of no stated size becomes. */
    ColumnType wideDecimal() {
        long most =
                decimal().map(Listed::precision).filter(digits -> digits > 0).orElse((long) WIDEST_DECIMAL);
        int digits = (int) Math.min(most, WIDEST_DECIMAL);
        return ColumnType.decimal(digits, digits / 2 - 1);
    }

    static Schema withShortKey(Schema schema) {
        List<Column> columns = new ArrayList<>();
        for (Column column : schema.columns()) {
            ColumnType type = column.type();
            boolean tooLong = type.kind() == Kind.TEXT && !type.isBounded();
            columns.add(
                    tooLong && schema.primaryKey().contains(column.name())
                            ? new Column(column.name(), ColumnType.sized(Kind.TEXT, KEY_LENGTH))
                            : column);
        }
        return new Schema(columns, schema.primaryKey(), true);
    }

    /** Some drivers give no digits for a time, but the width of its text. */
    private static int fraction(OptionalInt digits, int width, String rest) {
        return Math.min(FINEST_FRACTION, digits.orElse(Math.max(0, width - rest.length())));
    }

    private String integerName(int bits) {
        Optional<Listed> narrow = bits <= Integer.SIZE ? find(Types.INTEGER) : Optional.empty();
        return narrow.or(() -> find(Types.BIGINT))
                .map(Listed::name)
                .orElse(decimalName(ColumnType.decimal(LONG_DIGITS, 0)));
    }

    private String decimalName(ColumnType type) {
        return decimal().map(Listed::name).orElse("DECIMAL") + "(" + type.size() + "," + type.scale() + ")";
    }

    private Optional<Listed> decimal() {
        return find(Types.DECIMAL).or(() -> find(Types.NUMERIC));
    }

    /** A database that lists the fraction as a parameter, or has the standard's zoned types, can be asked for one. */
    private String timeName(int code, ColumnType type) {
        boolean standard = find(Types.TIMESTAMP_WITH_TIMEZONE).isPresent();
        String fraction = "(" + Math.min(type.size(), FRACTION) + ")";
        return find(code)
                .map(found -> standard || found.takesSize()
                        ? found.name().replaceFirst("^\\w+", "$0" + fraction)
                        : found.name())
                .orElse(text(KEY_LENGTH));
    }

    /** Where a database has a national type beside the plain one, only that is sure to hold all of Unicode. */
    private String text(int length) {
        return sized(find(Types.NVARCHAR).isPresent() ? Types.NVARCHAR : Types.VARCHAR, length);
    }

    private String sized(int code, int length) {
        Optional<Listed> type = find(code);
        long most = type.map(Listed::precision).filter(limit -> limit > 0).orElse((long) LONGEST_VALUE);
        String size = "(" + Math.min(length, Math.min(most, LONGEST_VALUE)) + ")";
        String name = type.map(Listed::name).orElse(JDBCType.valueOf(code).getName());
        if (name.contains("()")) {
            return name.replace("()", size);
        }
        return type.map(Listed::takesSize).orElse(true) ? name + size : name;
    }

    /** The one with the standard's name, else the driver's first choice. */
    private Optional<Listed> find(int code) {
        String usual = JDBCType.valueOf(code).getName();
        return listed.stream()
                .filter(type -> type.code() == code)
                .min(Comparator.comparing(type -> !type.name().equalsIgnoreCase(usual)));
    }
}
