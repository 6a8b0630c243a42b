package dev.sluice.connections.system.jdbc.mariadb;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.value.FixedDecimals;
import java.sql.ResultSet;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Values on their way to and from the server, which would otherwise bend those that it cannot hold. */
final class MariaDbValues {
    private static final int FIRST_YEAR = 1901;

    private MariaDbValues() {}

    /** Gives a boolean as 0 or 1, and a timestamp with an offset as the time in UTC, which is the session's zone. */
    static Converter converter(Column source, ColumnType target) {
        Converter plain = Converters.between(source, target);
        return switch (target.kind()) {
            case BOOLEAN -> then(plain, truth -> (Boolean) truth ? 1L : 0L);
            case FLOAT -> then(plain, MariaDbValues::requireFinite);
            case TIMESTAMP_TZ ->
                then(plain, time -> LocalDateTime.ofInstant(((OffsetDateTime) time).toInstant(), ZoneOffset.UTC));
            default ->
                switch (target.nativeName()) {
                    case MariaDbTypes.YEAR -> then(plain, MariaDbValues::requireWholeYear);
                    case MariaDbTypes.PADDED_BYTES -> then(plain, bytes -> requireLength(bytes, target.size()));
                    default -> plain;
                };
        };
    }

    static ValueReader reader(ColumnType type) {
        ValueReader standard = ValueReader.standard(type);
        return switch (type.kind()) {
            case BOOLEAN -> MariaDbValues::truth;
            case DECIMAL -> FixedDecimals.reader(type, MariaDbTypes.WIDE_DECIMAL);
            case TIME -> MariaDbValues::timeOfDay;
            case DATE, TIMESTAMP -> (row, column) -> realDate(standard, row, column);
            case TIMESTAMP_TZ -> {
                ValueReader local = reader(ColumnType.TIMESTAMP);
                yield (row, column) ->
                        local.read(row, column) instanceof LocalDateTime time ? time.atOffset(ZoneOffset.UTC) : null;
            }
            default -> standard;
        };
    }

    private static Converter then(Converter first, UnaryOperator<Object> next) {
        return value -> {
            Object converted = first.convert(value);
            return converted == null ? null : next.apply(converted);
        };
    }

    private static Object requireFinite(Object real) {
        if (!Double.isFinite((Double) real)) {
            throw BadValueException.of(real, "is not a finite number, and the database holds no others.");
        }
        return real;
    }

    private static Object requireWholeYear(Object year) {
        if ((Long) year != 0 && (Long) year < FIRST_YEAR) {
            throw BadValueException.of(year, "would be changed: the column holds years from " + FIRST_YEAR + ".");
        }
        return year;
    }

    private static Object requireLength(Object bytes, int length) {
        if (((byte[]) bytes).length < length) {
            throw BadValueException.of(bytes, "would be padded: the column holds exactly " + length + " bytes.");
        }
        return bytes;
    }

    private static @Nullable Object truth(ResultSet row, int column) throws SQLException {
        long number = row.getLong(column);
        if (number != 0 && number != 1) {
            throw BadValueException.of(
                    number, "is not a boolean. To read tinyint(1) as integers, set `tinyInt1isBit: false` in natives.");
        }
        return row.wasNull() ? null : number == 1;
    }

    /** A TIME may be a length of time too, of up to 838 hours either way. */
    private static @Nullable Object timeOfDay(ResultSet row, int column) throws SQLException {
        Duration time = row.getObject(column, Duration.class);
        if (time != null && (time.isNegative() || time.toDays() > 0)) {
            throw unreadable(row, column, "no time of day");
        }
        return time == null ? null : LocalTime.ofNanoOfDay(time.toNanos());
    }

    /** The driver gives null for a date that is all zeros, and fails on one whose day or month is. */
    private static @Nullable Object realDate(ValueReader reader, ResultSet row, int column) throws SQLException {
        try {
            Object value = reader.read(row, column);
            if (value != null || row.getString(column) == null) {
                return value;
            }
        } catch (DateTimeException | SQLDataException e) {
            throw new BadValueException("it holds no date of the calendar (" + e.getMessage()
                    + "). Read it through a view that casts it to text.");
        }
        throw unreadable(row, column, "no date of the calendar");
    }

    private static BadValueException unreadable(ResultSet row, int column, String what) throws SQLException {
        return BadValueException.of(
                row.getString(column), "is " + what + ". Read it through a view that casts it to text, or to null.");
    }
}
