package dev.sluice.connections.data;

import dev.sluice.connections.data.text.Blanks;
import dev.sluice.connections.data.text.DateReader;
import dev.sluice.connections.data.text.IsoText;
import dev.sluice.connections.data.text.UnreadableException;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts to a date, a time or a timestamp. No time of day is cut, and no offset is dropped or guessed. */
final class TimeConverter implements Converter {
    private static final int NANO_DIGITS = 9;
    private static final int LAST_YEAR = 9999;

    private final DateReader dates;
    private final Optional<ZoneId> zone;
    private final ColumnType.Kind kind;
    private final int fractionDigits;
    private final int nanosInLastDigit;

    TimeConverter(Notation notation, ColumnType target) {
        this.dates = notation.dates();
        this.zone = notation.timeZone();
        this.kind = target.kind();
        this.fractionDigits = Math.min(target.size(), NANO_DIGITS);
        this.nanosInLastDigit = BigInteger.TEN.pow(NANO_DIGITS - fractionDigits).intValue();
    }

    /** Other years are slips or a database's word for infinity, and no two systems write them alike. */
    static boolean isInRange(Temporal value) {
        if (!value.isSupported(ChronoField.YEAR)) {
            return true;
        }
        int year = value.get(ChronoField.YEAR);
        return year >= 1 && year <= LAST_YEAR;
    }

    @Override
    public @Nullable Object convert(Object value) {
        if (value instanceof String text && Blanks.isBlank(text)) {
            return null;
        }
        Temporal given = read(value);
        if (!isInRange(given)) {
            throw BadValueException.of(value, "is out of range: the years 1 to " + LAST_YEAR + " would fit.");
        }
        Temporal converted = toKind(given, value);
        if (kind != ColumnType.Kind.DATE && converted.get(ChronoField.NANO_OF_SECOND) % nanosInLastDigit != 0) {
            String kept = fractionDigits == 0 ? "whole seconds" : "seconds to " + fractionDigits + " decimal places";
            throw BadValueException.of(value, "would be rounded: the column keeps " + kept + ".");
        }
        return converted;
    }

    @Override
    public @Nullable String toText(Object value) {
        if (value instanceof String text && isOfTargetKind(dates.isoForm(text))) {
            if (kind == ColumnType.Kind.DATE) {
                return text;
            }
            String joined = text.replace(' ', 'T');
            if (IsoText.isCanonical(joined, fractionDigits)) {
                return joined;
            }
        }
        return Converter.super.toText(value);
    }

    private boolean isOfTargetKind(IsoText.Form form) {
        return switch (form) {
            case DATE -> kind == ColumnType.Kind.DATE;
            case TIMESTAMP -> kind == ColumnType.Kind.TIMESTAMP;
            case TIMESTAMP_WITH_OFFSET -> kind == ColumnType.Kind.TIMESTAMP_TZ;
            case OTHER -> false;
        };
    }

    private Temporal read(Object value) {
        if (value instanceof Temporal temporal) {
            return temporal;
        }
        try {
            // A file with types may still hold 20260131 as a number, for a date-format to read.
            return dates.read(Values.text(value));
        } catch (UnreadableException unreadable) {
            throw BadValueException.of(value, unreadable.getMessage());
        }
    }

    private static OffsetDateTime inZone(Temporal given, ZoneId zone, Object value) {
        if (given instanceof LocalDate date) {
            return date.atStartOfDay(zone).toOffsetDateTime();
        }
        LocalDateTime local = (LocalDateTime) given;
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.size() != 1) {
            String fault = offsets.isEmpty() ? "does not exist" : "comes twice";
            throw BadValueException.of(
                    value,
                    fault + " in " + zone
                            + ", where the clocks changed then. Write its offset, or set time-zone to a fixed one such as +01:00.");
        }
        return local.atOffset(offsets.get(0));
    }

    private Temporal toKind(Temporal given, Object value) {
        if (given instanceof LocalTime != (kind == ColumnType.Kind.TIME)) {
            throw BadValueException.of(
                    value,
                    given instanceof LocalTime
                            ? "is a time of day with no date, and the column needs one."
                            : "has a date, and the column holds only a time of day.");
        }
        if (kind == ColumnType.Kind.TIMESTAMP_TZ && zone.isPresent() && !(given instanceof OffsetDateTime)) {
            return inZone(given, zone.get(), value);
        }
        if (given instanceof OffsetDateTime != (kind == ColumnType.Kind.TIMESTAMP_TZ)) {
            throw BadValueException.of(
                    value,
                    given instanceof OffsetDateTime
                            ? "has an offset from UTC, which the column would lose. A timestamp with time zone keeps it."
                            : "has no offset from UTC, which a timestamp with time zone needs. Set time-zone, such"
                                    + " as UTC or Europe/Lisbon, or write the offset, as in 2026-01-31T14:30:00Z.");
        }
        if (kind == ColumnType.Kind.DATE && given instanceof LocalDateTime timestamp) {
            if (!timestamp.toLocalTime().equals(LocalTime.MIDNIGHT)) {
                throw BadValueException.of(value, "has a time of day, which a date would lose. A timestamp keeps it.");
            }
            return timestamp.toLocalDate();
        }
        return kind == ColumnType.Kind.TIMESTAMP && given instanceof LocalDate date ? date.atStartOfDay() : given;
    }
}
