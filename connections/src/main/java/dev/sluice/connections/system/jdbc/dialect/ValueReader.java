package dev.sluice.connections.system.jdbc.dialect;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/** Takes one column's values from a result set. It is chosen once, outside the row loop. */
public interface ValueReader {
    /** A value that the column's Java class cannot hold is a {@link BadValueException}. */
    @Nullable
    Object read(ResultSet row, int column) throws SQLException;

    /** For a driver that follows JDBC 4.2, whose ways with dates and times need no time zone. */
    static ValueReader standard(ColumnType type) {
        return switch (type.kind()) {
            case UNTYPED, TEXT, JSON, OTHER -> ResultSet::getString;
            case BOOLEAN -> (row, column) -> unlessNull(row, row.getBoolean(column));
            case INTEGER -> (row, column) -> unlessNull(row, row.getLong(column));
            case DECIMAL -> ValueReader::decimal;
            case FLOAT ->
                type.size() == Float.SIZE
                        ? ValueReader::single
                        : (row, column) -> unlessNull(row, row.getDouble(column));
            case DATE -> (row, column) -> row.getObject(column, LocalDate.class);
            case TIME -> (row, column) -> row.getObject(column, LocalTime.class);
            case TIMESTAMP -> (row, column) -> row.getObject(column, LocalDateTime.class);
            case TIMESTAMP_TZ -> (row, column) -> row.getObject(column, OffsetDateTime.class);
            case BINARY -> ResultSet::getBytes;
        };
    }

    private static @Nullable Object unlessNull(ResultSet row, Object value) throws SQLException {
        return row.wasNull() ? null : value;
    }

    /** By its digits, so that 0.1 does not become 0.10000000149011612. */
    private static @Nullable Object single(ResultSet row, int column) throws SQLException {
        return unlessNull(row, Double.valueOf(Float.toString(row.getFloat(column))));
    }

    private static @Nullable Object decimal(ResultSet row, int column) throws SQLException {
        String text = row.getString(column);
        if (text == null) {
            return null;
        }
        try {
            BigDecimal value = new BigDecimal(text);
            return value.scale() < 0 ? value.setScale(0) : value;
        } catch (NumberFormatException e) {
            throw new BadValueException(
                    "'" + text + "' is not a decimal. Read it through a view that casts it to text.");
        }
    }
}
