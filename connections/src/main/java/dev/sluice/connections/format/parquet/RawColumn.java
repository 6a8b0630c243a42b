package dev.sluice.connections.format.parquet;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.system.jdbc.dialect.ValueReader;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;

/** A column that DuckDB would round, and so is asked to give as it is stored. */
record RawColumn(Footer.Label label, ColumnType type, ValueReader reader) {
    private static final int MOST_DIGITS = 38;
    private static final int NANO_DIGITS = 9;
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** Empty for the element, a row of {@code parquet_schema}, that DuckDB reads exactly. */
    static Optional<RawColumn> of(ResultSet element, boolean nested) throws SQLException {
        String logical = Objects.requireNonNullElse(element.getString("logical_type"), "");
        boolean nanos = logical.contains("NANOS=NanoSeconds");
        boolean utc = logical.contains("isAdjustedToUTC=1");
        int precision = element.getInt("precision");
        if ("INT96".equals(element.getString("type"))) {
            return Optional.of(new RawColumn(
                    Footer.Label.TWELVE_BYTES, fine(ColumnType.Kind.TIMESTAMP), ofBytes(RawColumn::int96)));
        } else if (nanos && logical.startsWith("TimeType") && (utc || !nested)) {
            return Optional.of(new RawColumn(Footer.Label.BARE, fine(ColumnType.Kind.TIME), ofLong(RawColumn::time)));
        } else if (nanos && utc) {
            return Optional.of(new RawColumn(
                    Footer.Label.BARE,
                    fine(ColumnType.Kind.TIMESTAMP_TZ),
                    ofLong(count -> Instant.EPOCH.plusNanos(count).atOffset(ZoneOffset.UTC))));
        } else if (precision > MOST_DIGITS) {
            int scale = element.getInt("scale");
            return Optional.of(new RawColumn(
                    Footer.Label.BARE, ColumnType.decimal(precision, scale), ofBytes(bytes -> decimal(bytes, scale))));
        }
        return Optional.empty();
    }

    private static ColumnType fine(ColumnType.Kind kind) {
        return ColumnType.sized(kind, NANO_DIGITS);
    }

    private static ValueReader ofLong(LongFunction<Object> meaning) {
        return (row, column) -> {
            long stored = row.getLong(column);
            return row.wasNull() ? null : meaning.apply(stored);
        };
    }

    private static ValueReader ofBytes(Function<byte[], Object> meaning) {
        return (row, column) -> {
            byte[] stored = row.getBytes(column);
            return stored == null ? null : meaning.apply(stored);
        };
    }

    /** The nanoseconds of a day, and then its Julian number. */
    private static LocalDateTime int96(byte[] bytes) {
        ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = stored.getLong();
        return LocalDate.ofEpochDay(stored.getInt() - JULIAN_DAY_OF_1970)
                .atStartOfDay()
                .plusNanos(nanos);
    }

    private static LocalTime time(long nanos) {
        if (!ChronoField.NANO_OF_DAY.range().isValidValue(nanos)) {
            throw new BadValueException(nanos + " nanoseconds after midnight is no time of day.");
        }
        return LocalTime.ofNanoOfDay(nanos);
    }

    private static BigDecimal decimal(byte[] bytes, int scale) {
        return new BigDecimal(bytes.length == 0 ? BigInteger.ZERO : new BigInteger(bytes), scale);
    }
}
