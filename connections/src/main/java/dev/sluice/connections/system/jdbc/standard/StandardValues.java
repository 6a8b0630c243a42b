package dev.sluice.connections.system.jdbc.standard;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.Column;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.ColumnType.Kind;
import dev.sluice.connections.data.Converter;
import dev.sluice.connections.data.Converters;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.system.jdbc.dialect.Binder;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.GregorianCalendar;
import org.jspecify.annotations.Nullable;

/**
 * Values for any driver. One that predates {@code java.time} gets dates and times in the old classes, with a calendar
 * in UTC, so that the machine's zone plays no part.
 */
final class StandardValues {
    /** Before it, drivers move a date between the Julian and the Gregorian calendar, each in its own way. */
    private static final int FIRST_SAFE_YEAR = 1583;

    private StandardValues() {}

    static Binder binder(Column source, ColumnType target) {
        Converter converter = Converters.between(source, target);
        int code = codeOf(target);
        return new Binder() {
            private boolean oldClasses;

            @Override
            public void bind(PreparedStatement statement, int parameter, Object value) throws SQLException {
                Object converted = WholeText.require(converter.convert(value));
                if (converted == null) {
                    bindNull(statement, parameter);
                } else if (converted instanceof BigDecimal decimal) {
                    statement.setBigDecimal(parameter, decimal);
                } else if (isAncient(converted)) {
                    statement.setString(parameter, ancientText(converted));
                } else if (oldClasses) {
                    bindOld(statement, parameter, converted);
                } else {
                    try {
                        statement.setObject(parameter, converted);
                    } catch (SQLException e) {
                        if (!hasOldClass(target)) {
                            throw e;
                        }
                        oldClasses = true;
                        bindOld(statement, parameter, converted);
                    }
                }
            }

            @Override
            public void bindNull(PreparedStatement statement, int parameter) throws SQLException {
                statement.setNull(parameter, code);
            }
        };
    }

    static ValueReader reader(ColumnType type) {
        ValueReader standard = ValueReader.standard(type);
        if (!hasOldClass(type)) {
            return standard;
        }
        Converter fromText = Converters.between(new Column("text", ColumnType.TEXT), type);
        return new ValueReader() {
            private boolean oldClasses;

            @Override
            public @Nullable Object read(ResultSet row, int column) throws SQLException {
                Object value = asObject(row, column);
                return value != null && isAncient(value) ? fromText.convert(row.getString(column)) : value;
            }

            private @Nullable Object asObject(ResultSet row, int column) throws SQLException {
                if (!oldClasses) {
                    try {
                        return standard.read(row, column);
                    } catch (SQLException | AbstractMethodError e) {
                        oldClasses = true;
                    }
                }
                Timestamp instant = row.getTimestamp(column, utc());
                if (instant == null) {
                    return null;
                }
                LocalDateTime time = LocalDateTime.ofInstant(instant.toInstant(), ZoneOffset.UTC);
                return switch (type.kind()) {
                    case DATE -> time.toLocalDate();
                    case TIME -> time.toLocalTime();
                    default -> time;
                };
            }
        };
    }

    private static boolean isAncient(Object value) {
        return value instanceof Temporal time
                && time.isSupported(ChronoField.YEAR)
                && time.get(ChronoField.YEAR) < FIRST_SAFE_YEAR;
    }

    /** Ten days of that year are missing in some databases, which would take the next day that they have. */
    private static String ancientText(Object value) {
        String text = Values.text(value);
        if (text.matches("1582-10-(0[5-9]|1[0-4]).*")) {
            throw BadValueException.of(value, "is a day that the Gregorian reform skipped, and might be changed.");
        }
        return text.replace('T', ' ').replace("Z", "+00:00");
    }

    private static void bindOld(PreparedStatement statement, int parameter, Object value) throws SQLException {
        LocalDateTime time;
        if (value instanceof LocalDate date) {
            time = date.atStartOfDay();
        } else {
            time = value instanceof LocalTime ofDay ? ofDay.atDate(LocalDate.EPOCH) : (LocalDateTime) value;
        }
        statement.setTimestamp(parameter, Timestamp.from(time.toInstant(ZoneOffset.UTC)), utc());
    }

    /** Gregorian for all time, as {@code java.time} is. */
    private static Calendar utc() {
        return GregorianCalendar.from(Instant.EPOCH.atZone(ZoneOffset.UTC));
    }

    private static boolean hasOldClass(ColumnType type) {
        return type.kind() == Kind.DATE || type.kind() == Kind.TIME || type.kind() == Kind.TIMESTAMP;
    }

    private static int codeOf(ColumnType type) {
        return switch (type.kind()) {
            case UNTYPED, TEXT, JSON, OTHER -> Types.VARCHAR;
            case BOOLEAN -> Types.BOOLEAN;
            case INTEGER -> Types.BIGINT;
            case DECIMAL -> Types.DECIMAL;
            case FLOAT -> Types.DOUBLE;
            case DATE -> Types.DATE;
            case TIME -> Types.TIME;
            case TIMESTAMP -> Types.TIMESTAMP;
            case TIMESTAMP_TZ -> Types.TIMESTAMP_WITH_TIMEZONE;
            case BINARY -> Types.VARBINARY;
        };
    }
}
