package dev.sluice.connections.format.parquet;

import dev.sluice.connections.data.BadValueException;
import dev.sluice.connections.data.ColumnType;
import dev.sluice.connections.data.Values;
import dev.sluice.connections.data.text.NumberReader;
import dev.sluice.connections.format.typed.Literal;
import dev.sluice.connections.system.jdbc.duckdb.DuckDbTypes;
import dev.sluice.connections.system.jdbc.value.WholeText;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.temporal.ValueRange;
import java.util.HexFormat;
import java.util.Optional;

/** A column whose values wait as text, until the last of them has shown which of Parquet's types holds them all. */
final class StagedColumn {
    private static final int MOST_DIGITS = 38;
    private static final int NANOS_IN_MICRO = 1000;

    /** The whole years that 64 bits of nanoseconds reach. */
    private static final ValueRange YEARS_OF_NANOS = ValueRange.of(1678, 2261);

    private final ColumnType type;
    private int leastPrecision = NumberReader.MOST_WHOLE_DIGITS;
    private int wholeDigits = 1;
    private int scale;
    private boolean hasNanos;
    private boolean hasFarYears;

    StagedColumn(ColumnType type) {
        this.type = type;
    }

    /** Whether a file's column is of a type that {@link #measuredDecimal} gives. */
    static boolean mayBeMeasured(ColumnType type) {
        return type.kind() == ColumnType.Kind.DECIMAL
                && (type.size() == NumberReader.MOST_WHOLE_DIGITS || type.size() == MOST_DIGITS);
    }

    /** Goes on measuring a file's column, so that the values which happened to come first bind no later ones. */
    static StagedColumn growing(ColumnType inFile, BigDecimal largest) {
        StagedColumn column = new StagedColumn(ColumnType.DECIMAL);
        column.leastPrecision = inFile.size();
        column.scale = inFile.scale();
        column.wholeDigits = Math.max(0, largest.precision() - largest.scale());
        return column;
    }

    /** What values must fit. */
    ColumnType type() {
        return type;
    }

    /** Notes a value, and gives the text that DuckDB makes it from. */
    String stage(Object value) {
        if (value instanceof BigDecimal decimal && isMeasured()) {
            note(decimal);
        } else if (value instanceof OffsetDateTime timestamp) {
            OffsetDateTime inUtc = timestamp.withOffsetSameInstant(ZoneOffset.UTC);
            note(inUtc);
            return Values.text(inUtc);
        } else if (value instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND)) {
            note(time);
        } else if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        String text = value instanceof Literal literal ? literal.text() : Values.text(value);
        WholeText.require(text);
        return text;
    }

    /** SQL for the values, from their text. */
    String typed(String staged) {
        return switch (type.kind()) {
            case BINARY -> "unhex(" + staged + ")";
            case DECIMAL -> staged + "::" + (isMeasured() ? measuredDecimal() : DuckDbTypes.name(type));
            case TIMESTAMP -> staged + (hasNanos ? "::timestamp_ns" : "::timestamp");
            case TIME -> hasNanos ? "epoch_ns(('1970-01-01 ' || " + staged + ")::timestamp_ns)" : staged + "::time";
            case TIMESTAMP_TZ ->
                hasNanos ? "epoch_ns(rtrim(" + staged + ", 'Z')::timestamp_ns)" : staged + "::timestamptz";
            default -> staged + "::" + (type.nativeName().equals("uuid") ? "uuid" : DuckDbTypes.name(type));
        };
    }

    /** Present when {@link #typed} gives a count of nanoseconds, for which DuckDB has no type. */
    Optional<Footer.Label> label() {
        if (!hasNanos || type.kind() == ColumnType.Kind.TIMESTAMP) {
            return Optional.empty();
        }
        return Optional.of(type.kind() == ColumnType.Kind.TIME ? Footer.Label.NANOS_OF_DAY : Footer.Label.NANOS_IN_UTC);
    }

    /** Whether it is a decimal whose values decide its digits. */
    boolean isMeasured() {
        boolean declared = type.size() <= MOST_DIGITS && type.scale() >= 0 && type.scale() <= type.size();
        return type.kind() == ColumnType.Kind.DECIMAL && !declared;
    }

    /** The two widths are the widest that Parquet keeps in 8 and in 16 bytes, so that most files of a feed agree. */
    String measuredDecimal() {
        return "decimal(" + (wholeDigits + scale <= leastPrecision ? leastPrecision : MOST_DIGITS) + ", " + scale + ")";
    }

    private void note(BigDecimal decimal) {
        wholeDigits = Math.max(wholeDigits, decimal.precision() - decimal.scale());
        scale = Math.max(scale, decimal.scale());
        if (wholeDigits + scale > MOST_DIGITS) {
            throw BadValueException.of(
                    decimal,
                    "takes its column past the " + MOST_DIGITS
                            + " digits that a decimal in Parquet may have here. Declare the column as text.");
        }
    }

    private void note(Temporal time) {
        hasNanos |= time.get(ChronoField.NANO_OF_SECOND) % NANOS_IN_MICRO != 0;
        hasFarYears |= time.isSupported(ChronoField.YEAR) && !YEARS_OF_NANOS.isValidValue(time.get(ChronoField.YEAR));
        if (hasNanos && hasFarYears) {
            throw BadValueException.of(
                    time,
                    "does not fit its column: with digits below a microsecond, Parquet holds only the years "
                            + YEARS_OF_NANOS.getMinimum() + " to " + YEARS_OF_NANOS.getMaximum()
                            + ". Declare the column as text.");
        }
    }
}
