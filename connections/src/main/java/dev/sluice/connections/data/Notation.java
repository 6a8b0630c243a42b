package dev.sluice.connections.data;

import dev.sluice.connections.data.text.DateReader;
import dev.sluice.connections.data.text.Evidence;
import dev.sluice.connections.data.text.NumberReader;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Optional;

/**
 * How a column's text spells numbers and dates: what the user has said, and else what its file shows. Columns of two
 * files are therefore not equal, and do not share a {@link Converter}.
 *
 * @param dateFormat a pattern of {@link DateTimeFormatter}
 * @param timeZone where the clocks were that gave timestamps with no offset
 */
public record Notation(
        Optional<Character> decimalSeparator,
        Optional<String> dateFormat,
        Optional<ZoneId> timeZone,
        Evidence evidence) {
    public static final Notation STANDARD = new Notation(Optional.empty(), Optional.empty());

    public Notation(Optional<Character> decimalSeparator, Optional<String> dateFormat) {
        this(decimalSeparator, dateFormat, Optional.empty(), Evidence.NONE);
    }

    public Notation shownBy(Evidence newEvidence) {
        return new Notation(decimalSeparator, dateFormat, timeZone, newEvidence);
    }

    public Notation inZone(Optional<ZoneId> newTimeZone) {
        return new Notation(decimalSeparator, dateFormat, newTimeZone, evidence);
    }

    /** This notation, with that of {@code fallback} for what is not known here. */
    public Notation over(Notation fallback) {
        return new Notation(
                decimalSeparator.or(fallback::decimalSeparator),
                dateFormat.or(fallback::dateFormat),
                timeZone.or(fallback::timeZone),
                evidence.equals(Evidence.NONE) ? fallback.evidence : evidence);
    }

    NumberReader numbers() {
        return new NumberReader(decimalSeparator, evidence);
    }

    DateReader dates() {
        return new DateReader(dateFormat, evidence);
    }
}
