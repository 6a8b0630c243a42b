package dev.sluice.connections.system.jdbc.postgres;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.session.Session;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.regex.Pattern;

/** Between PostgreSQL's types and ours. */
final class PostgresTypes {
    private static final int FINEST_FRACTION = 6;
    private static final int WIDEST_NUMERIC = 1000;
    private static final int LONGEST_VARCHAR = 10_485_760;
    private static final int LONGEST_NAME = 63;

    /** The modifier of a text or a numeric includes the length of a value's header. */
    private static final int HEADER = 4;

    private static final String JSONB = "jsonb";
    private static final String PADDED = "char";
    private static final Pattern TYPE_NAME = Pattern.compile("[\\p{L}\\p{N}_ .,\"()\\[\\]]+");

    private PostgresTypes() {}

    /**
     * The type of a column in the catalog.
     *
     * @param builtIn the internal name of a built-in type, else empty
     * @param modifier as the catalog packs it; negative for none
     */
    static ColumnType of(String builtIn, int modifier, String fullName) {
        int length = modifier < 0 ? ColumnType.UNBOUNDED : modifier - HEADER;
        int fraction = modifier < 0 ? FINEST_FRACTION : modifier;
        return switch (builtIn) {
            case "bool" -> ColumnType.BOOLEAN;
            case "int2" -> ColumnType.sized(Kind.INTEGER, Short.SIZE);
            case "int4" -> ColumnType.sized(Kind.INTEGER, Integer.SIZE);
            case "int8" -> ColumnType.BIGINT;
            case "float4" -> ColumnType.sized(Kind.FLOAT, Float.SIZE);
            case "float8" -> ColumnType.DOUBLE;
            case "numeric" -> modifier < 0 ? ColumnType.DECIMAL : numeric(length);
            case "text", "varchar" -> ColumnType.sized(Kind.TEXT, length);
            case "bpchar" -> new ColumnType(Kind.TEXT, length, ColumnType.UNBOUNDED, PADDED);
            case "char" -> ColumnType.sized(Kind.TEXT, 1);
            case "name" -> ColumnType.sized(Kind.TEXT, LONGEST_NAME);
            case "date" -> ColumnType.DATE;
            case "time" -> ColumnType.sized(Kind.TIME, fraction);
            case "timestamp" -> ColumnType.sized(Kind.TIMESTAMP, fraction);
            case "timestamptz" -> ColumnType.sized(Kind.TIMESTAMP_TZ, fraction);
            case "bytea" -> ColumnType.BINARY;
            case "json" -> ColumnType.JSON;
            case JSONB -> new ColumnType(Kind.JSON, ColumnType.UNBOUNDED, ColumnType.UNBOUNDED, JSONB);
            default -> ColumnType.other(fullName);
        };
    }

    static String name(Session session, ColumnType type) throws SQLException {
        String fraction = type.size() < FINEST_FRACTION ? "(" + type.size() + ")" : "";
        return switch (type.kind()) {
            case UNTYPED, TEXT -> textName(type);
            case BOOLEAN -> "boolean";
            case INTEGER -> type.size() <= Short.SIZE ? "smallint" : type.size() <= Integer.SIZE ? "integer" : "bigint";
            case DECIMAL -> numericName(type);
            case FLOAT -> type.size() <= Float.SIZE ? "real" : "double precision";
            case DATE -> "date";
            case TIME -> "time" + fraction;
            case TIMESTAMP -> "timestamp" + fraction;
            case TIMESTAMP_TZ -> "timestamptz" + fraction;
            case BINARY -> "bytea";
            // Plain json keeps a value as it was written.
            case JSON -> type.nativeName().equals(JSONB) ? JSONB : "json";
            case OTHER -> isKnown(session, type.nativeName()) ? type.nativeName() : "text";
        };
    }

    /** The driver gives the extremes of Java's types for {@code infinity} and {@code 24:00:00}. */
    static ValueReader reader(ColumnType type) {
        ValueReader standard = ValueReader.standard(type);
        List<Object> standIns = switch (type.kind()) {
            case DATE -> List.of(LocalDate.MIN, LocalDate.MAX);
            case TIME -> List.of(LocalTime.MAX);
            case TIMESTAMP -> List.of(LocalDateTime.MIN, LocalDateTime.MAX);
            case TIMESTAMP_TZ -> List.of(OffsetDateTime.MIN, OffsetDateTime.MAX);
            default -> List.of();
        };
        if (standIns.isEmpty()) {
            return standard;
        }
        return (row, column) -> {
            Object value = standard.read(row, column);
            if (value != null && standIns.contains(value)) {
                throw new BadValueException("'" + row.getString(column)
                        + "' is no point in time. Read it through a view that casts it to text.");
            }
            return value;
        };
    }

    /** The precision is in the upper half, and the scale, with its sign, in the lowest eleven bits. */
    private static ColumnType numeric(int packed) {
        return ColumnType.decimal(packed >> 16, packed << 21 >> 21);
    }

    private static String numericName(ColumnType type) {
        boolean fits = type.size() <= WIDEST_NUMERIC && type.scale() >= 0 && type.scale() <= type.size();
        return fits ? "numeric(" + type.size() + "," + type.scale() + ")" : "numeric";
    }

    private static String textName(ColumnType type) {
        if (type.size() > LONGEST_VARCHAR) {
            return "text";
        }
        return (type.nativeName().equals(PADDED) ? PADDED : "varchar") + "(" + type.size() + ")";
    }

    /** The name may come from another database. The server must take all of it as a type before it enters any DDL. */
    private static boolean isKnown(Session session, String name) throws SQLException {
        if (!TYPE_NAME.matcher(name).matches()) {
            return false;
        }
        Savepoint before = session.connection().setSavepoint();
        try {
            boolean known = session.findsAny("select where to_regtype(?) is not null", name);
            session.connection().releaseSavepoint(before);
            return known;
        } catch (SQLException notATypeName) {
            session.connection().rollback(before);
            return false;
        }
    }
}
